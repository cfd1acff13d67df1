// Asks for the goal, the changing cells and the limits, as Solver's dialog does.
import { Button, Checkbox, Link } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import type { Decimal } from "../../model/cells/number-text";
import { isRelation } from "../../model/cells/words";
import type { SetupLimit, SolverSetup } from "../../workbook/solver-setup";
import { formatFigure, readFigure } from "../../inspect/figures";
import { ChoiceField } from "../parts/choice-field";
import { FigureField } from "../parts/figure-field";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { useServices } from "../parts/use-services";
import { CellsField } from "./cells-field";
import { problemWith, shownSetup, typedSetup } from "../../inspect/own-workbook/typed-setup";
import { type SetupDraft, useReading } from "./use-reading";

const AIMS = { max: "As high as possible", min: "As low as possible", value: "Equal to a value" };
const RELATION_WORDS = {
  "<=": "at most (<=)",
  ">=": "at least (>=)",
  "=": "equal to (=)",
  integer: "whole numbers",
  binary: "yes or no (0 or 1)",
};

interface Props {
  readonly draft: SetupDraft;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

export function SetupForm(props: Props): ReactElement | undefined {
  const { store } = useServices();
  const decimal = useAnswer(useCallback(async () => (await store.load()).settings.decimal, [store]));
  return decimal.isStale ? undefined : <Fields {...props} decimal={decimal.value ?? "point"} />;
}

function Fields({ draft, decimal, onDone, onBack }: Props & { decimal: Decimal }): ReactElement {
  const styles = useStyles();
  const [first] = useState(() => shownSetup(draft.setup, decimal));
  const [setup, setSetup] = useState(first);
  const [target, setTarget] = useState(typeof first.aim === "number" ? formatFigure(first.aim, decimal, 15) : "");
  const [isTried, setTried] = useState(false);
  const { read, status } = useReading(onDone);
  const { sheet, goal = "", aim, changing, limits, nonNegative } = setup;
  const change = (part: Partial<SolverSetup>): void => setSetup((before) => ({ ...before, ...part }));
  const changeLimit = (k: number, part: Partial<SetupLimit>): void =>
    setSetup((before) => ({
      ...before,
      limits: before.limits.map((each, at) => (at === k ? { ...each, ...part } : each)),
    }));

  const value = readFigure(target, decimal);
  const problems = {
    goal: problemWith(goal, "the cell with your ratio or total", decimal),
    target: typeof aim === "number" && value === undefined ? "Give the value." : undefined,
    changing: problemWith(changing.replace(/[,;\s]+$/, ""), "the cells that the plan may change", decimal),
    limits: limits.map(({ left, relation, right }) => [
      problemWith(left, "the cells to limit", decimal),
      isRelation(relation) ? problemWith(right, "a number or cells", decimal) : undefined,
    ]),
  };
  const shown = isTried ? problems : undefined;
  function submit(): void {
    setTried(true);
    if (Object.values(problems).flat(2).some(Boolean)) return;
    const typed = typedSetup({ ...setup, aim: typeof aim === "number" ? value! : aim }, decimal);
    read(setup === first && draft.isFromSolver ? draft : { setup: typed, isFromSolver: false });
  }

  return (
    <div className={styles.view}>
      <Section title={`Your model on ${sheet}`} hint="Type each address, or select the cells and press Use selection.">
        <CellsField
          label="Goal cell"
          placeholder="B20"
          sheet={sheet}
          text={goal}
          problem={shown?.goal}
          onChange={(text) => change({ goal: text })}
        />
        <ChoiceField
          label="Make it"
          choices={AIMS}
          value={typeof aim === "number" ? "value" : aim}
          onChange={(word) => change({ aim: word === "value" ? 0 : word })}
        />
        {typeof aim === "number" && (
          <FigureField
            label="Value"
            text={target}
            decimal={decimal}
            problem={shown?.target}
            onChange={(text) => {
              setTarget(text);
              change({});
            }}
          />
        )}
        <CellsField
          isList
          label="Changing cells"
          placeholder="B4:D4"
          sheet={sheet}
          text={changing}
          problem={shown?.changing}
          onChange={(text) => change({ changing: text })}
        />
        <Checkbox
          label="They are never negative, unless given a lower limit"
          checked={nonNegative}
          onChange={(_, { checked }) => change({ nonNegative: checked === true })}
        />
      </Section>
      <Section title="Limits">
        {limits.map(({ left, relation, right = "" }, k) => (
          <div key={k} className={styles.card} role="group" aria-label={`Limit ${k + 1}`}>
            <CellsField
              label="These cells"
              placeholder="E8:E10"
              sheet={sheet}
              text={left}
              problem={shown?.limits[k][0]}
              onChange={(text) => changeLimit(k, { left: text })}
            />
            <ChoiceField
              label="Must be"
              choices={
                { ...RELATION_WORDS, ...(relation === "all different" && { [relation]: relation }) } as Record<
                  typeof relation,
                  string
                >
              }
              value={relation}
              onChange={(word) => changeLimit(k, { relation: word })}
            />
            {isRelation(relation) && (
              <CellsField
                label="Number or cells"
                placeholder="G8:G10"
                sheet={sheet}
                text={right}
                decimal={decimal}
                problem={shown?.limits[k][1]}
                onChange={(text) => changeLimit(k, { right: text })}
              />
            )}
            <Link onClick={() => change({ limits: limits.filter((_, at) => at !== k) })}>Remove this limit</Link>
          </div>
        ))}
        <div>
          <Button onClick={() => change({ limits: [...limits, { left: "", relation: "<=", right: "" }] })}>
            Add a limit
          </Button>
        </div>
      </Section>
      {status}
      <div className={styles.buttons}>
        <Button appearance="primary" onClick={submit}>
          Make it live
        </Button>
        <Button onClick={onBack}>Back</Button>
      </div>
    </div>
  );
}
