import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Area } from "../../workbook/area";
import { useActions } from "../parts/actions";
import { Section } from "../parts/section";
import { useServices } from "../parts/use-services";
import type { OpenHistory } from "./history-form";
import { loadReader } from "./on-demand";

/** The part of the Start view that opens the form on a history. */
export function HistoryStart({ onOpen }: { onOpen: (opened: OpenHistory) => void }): ReactElement {
  const { workbook, store } = useServices();
  const actions = useActions();
  const open = (earlier?: Area): void =>
    void actions.attempt("The history could not be used.", async () => {
      const selection = earlier ?? (await workbook.selection());
      const { readHistory } = await loadReader();
      const [history, { settings }] = await Promise.all([readHistory(workbook, selection), store.load()]);
      onOpen({ history, decimal: settings.decimal, reread: () => open(selection) });
    });
  return (
    <Section
      title="From a history of prices or returns"
      hint="For the mix of funds with the most return for its risk. Select a cell in a history with a column for each fund."
    >
      <div>
        <Button onClick={() => open()}>Use my history</Button>
      </div>
    </Section>
  );
}
