// How a function comes by its model: from a table, or where the pane asks, from a list.
import type { Arguments } from "../model/call/parameters";
import { readTable, type Table } from "../model/table/read-table";
import { onDemand } from "../solve/on-demand";
import type { Definition, Work } from "./definition";

export const lists = onDemand(() => import(/* webpackChunkName: "lists" */ "./on-lists"));

export function onTable<Answer>(define: (table: Table, given: Arguments) => Work<Answer>): Definition<Answer> {
  return (given) => define(readTable(given.range("model"), given.numbers), given);
}

/** For a function that needs nothing of the table's layout, and so can be asked of a list too. */
export function onModel<Answer>(
  define: (read: Pick<Table, "model">, given: Arguments) => Work<Answer>,
): Definition<Answer> {
  return (given) => (given.ofList ? define({ model: lists().modelOfList(given) }, given) : onTable(define)(given));
}
