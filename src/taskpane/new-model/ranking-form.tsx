// The form for ranking a list's rows by efficiency (DEA).
import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { NumberReader } from "../../model/cells/cell-reader";
import { isBlank, someOf } from "../../model/cells/cells";
import { type Range, toRange } from "../../model/cells/range";
import { readUnits } from "../../model/dea/read-units";
import { causeOf } from "../../workbook/errors";
import { ChoiceField } from "../parts/choice-field";
import { InsertButton } from "../parts/insert-button";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useServices } from "../parts/use-services";
import { type RankingColumns, rankingSheet } from "../../inspect/sheets/ranking-sheet";
import { TickList } from "./fields/tick-list";
import type { Survey } from "../../inspect/list/survey";

const RETURNS = { "": "Rows of any size", "returns=variable": "Rows of its own size" };
const ORIENTATIONS = { "": "Using less", "orientation=output": "Producing more" };

/** Why LFP.DEA would refuse these columns, if it would. */
function faultIn({ range, choices, decimal }: Survey, { inputs, outputs, names }: RankingColumns): string | undefined {
  if (choices.rows[0] < choices.headerRow) return "Some rows are above the headings. Move the headings to the top.";
  const rows = range.grid.slice(choices.headerRow);
  const rangeOf = (name: string, places: readonly number[]): Range =>
    toRange(
      name,
      rows.map((cells) => places.map((at) => cells[at])),
    );
  try {
    readUnits(
      rangeOf("Inputs", inputs),
      rangeOf("Outputs", outputs),
      rangeOf("Names", [names]),
      new NumberReader(decimal),
    );
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

/** False until the row under the list is known to be empty. */
function useIsOpenEnded({ area }: Survey): boolean {
  const { workbook } = useServices();
  const [isOpenEnded, setOpenEnded] = useState(false);
  useEffect(() => {
    workbook.read({ ...area, row: area.row + area.rows, rows: 1 }).then(
      ({ values }) => setOpenEnded(values.flat().every(isBlank)),
      () => setOpenEnded(false),
    );
  }, [workbook, area]);
  return isOpenEnded;
}

interface Props {
  readonly list: Survey;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

export function RankingForm({ list, onDone, onBack }: Props): ReactElement {
  const styles = useStyles();
  const { area, table, measures, choices } = list;
  const headingsOn = (topic: string): string[] =>
    measures.filter((each) => each.topic === topic).map(({ heading }) => heading);
  const [used, setUsed] = useState(headingsOn("cost"));
  const [made, setMade] = useState(headingsOn("gain"));
  const [returns, setReturns] = useState<keyof typeof RETURNS>("");
  const [orientation, setOrientation] = useState<keyof typeof ORIENTATIONS>("");

  const isOpenEnded = useIsOpenEnded(list);

  const among = (headings: string[]): typeof measures => measures.filter(({ heading }) => headings.includes(heading));
  const [inputs, outputs] = [used, made].map((side) => among(side).map(({ index }) => index));
  const columns = { inputs, outputs, names: choices.columns[0].index };
  const isAnswered = inputs.length > 0 && outputs.length > 0;
  const fault = isAnswered ? faultIn(list, columns) : undefined;
  const [usedWords, madeWords] = [used, made].map((side) =>
    someOf(
      among(side).map(({ heading }) => heading),
      8,
    ),
  );
  const items = measures.map(({ heading }) => heading);
  const { headerRow, names } = choices;
  const source = {
    area: { ...area, row: area.row + headerRow, rows: area.rows - headerRow },
    table,
    names,
    headings: list.range.grid[headerRow],
    isOpenEnded,
  };
  return (
    <>
      <Section
        title="The ranking"
        hint="Each row is scored against the best mix of the others, by data envelopment analysis (DEA)."
      >
        <TickList
          label="What each row uses"
          items={items}
          ticked={used}
          onChange={(ticked) => {
            setUsed(ticked);
            setMade(made.filter((each) => !ticked.includes(each)));
          }}
        />
        <TickList
          label="What each row produces"
          items={items}
          ticked={made}
          onChange={(ticked) => {
            setMade(ticked);
            setUsed(used.filter((each) => !ticked.includes(each)));
          }}
        />
        <ChoiceField label="Compare each with" choices={RETURNS} value={returns} onChange={setReturns} />
        <ChoiceField label="Set targets for" choices={ORIENTATIONS} value={orientation} onChange={setOrientation} />
        {isAnswered ? (
          <strong>
            Rank the rows by how much {madeWords} they get from their {usedWords}.
          </strong>
        ) : (
          <p className={styles.hint}>Tick at least one column in each box.</p>
        )}
        {fault && <Message intent="error">{fault}</Message>}
      </Section>
      <div className={styles.buttons}>
        <InsertButton
          appearance="primary"
          disabledFocusable={!isAnswered || fault !== undefined}
          make={() => ({ sheet: rankingSheet(source, columns, [returns, orientation].filter(Boolean).join("; ")) })}
          onDone={onDone}
        >
          Rank the rows
        </InsertButton>
        <Button onClick={onBack}>Back</Button>
      </div>
    </>
  );
}
