// Under a traced model's answer: the gain, and the buttons that put the plan in the user's own cells.
import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Summary } from "../../answer/report";
import { someOf } from "../../model/cells/cells";
import { textsOf } from "../../model/notes";
import type { TracedModel } from "../../trace/traced-model";
import { addressOf, type Area } from "../../workbook/area";
import { useActions } from "../parts/actions";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useFollowing, useFormat } from "../parts/following";
import { useServices } from "../parts/use-services";
import { gainInWords } from "../../inspect/own-workbook/gain";
import { countLinked } from "../../inspect/own-workbook/kept-cells";
import { capsWanted } from "../../inspect/own-workbook/caps";
import { GiveCaps } from "./give-caps";
import { ReadAgain } from "./out-of-date";
import { formulasInTheWay, writePlan } from "../../inspect/own-workbook/own-cells";
import type { OwnModel } from "../../inspect/own-workbook/own-models";
import { RestoreButton } from "./restore-button";

type Way = "values" | "link";

const QUESTIONS: Record<Way, string> = {
  values: "Replace what is in CELLS with the best plan's numbers?",
  link: "Replace what is in CELLS with formulas that follow the best plan? Colleagues will need the add-in to recalculate them.",
};

interface Props {
  readonly own: OwnModel;
  readonly traced: TracedModel;
  readonly report: Summary;
  /** True while the report is of cells that have since changed. */
  readonly isStale: boolean;
}

function Buttons({
  own: { sheet, kept, goal },
  traced,
  report: { status, plan, notes },
  isStale,
}: Props): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const { workbook } = useServices();
  const { refresh } = useFollowing();
  const actions = useActions();
  const [asked, setAsked] = useState<{ way: Way; formulas: readonly Area[] }>();
  const best = status === "Optimal" || status === "Within gap" ? plan : undefined;
  // The plan just short of a step, once asked for, can be put in the cells but not followed.
  const shown = status === "Not attained" ? plan : best;
  const linked = countLinked(kept, sheet);
  const all = sheet.cells.filter(Boolean).length;
  // Those that the model sheet was written with are shown beside the answer.
  const newNotes = textsOf(traced.notes).filter((note) => !notes.some(({ text }) => text === note));

  const ask = (way: Way): void =>
    void actions.attempt("Your cells cannot be changed.", async () =>
      setAsked({ way, formulas: await formulasInTheWay(workbook, sheet) }),
    );
  const write = (way: Way): void =>
    void actions.attempt("The plan could not be put in your cells.", async () => {
      setAsked(undefined);
      await writePlan(workbook, sheet, way === "link" ? way : shown!.x).finally(refresh);
      // The plan is there, whether or not it can be shown.
      await workbook.select(traced.changing[0]).catch(() => undefined);
      return way === "link" ? "Your cells now follow the best plan." : "The plan is in your cells.";
    });

  return (
    <Section title="Your cells">
      {linked >= all ? (
        <p className={styles.text}>They are linked, and follow the best plan as you change your inputs.</p>
      ) : (
        shown?.ratio !== undefined && (
          <p className={styles.text}>{gainInWords(traced, shown.ratio, format, goal?.measure)}</p>
        )
      )}
      {linked > 0 && linked < all && (
        <Message intent="warning">
          Only {linked} of the {all} changing cells are still linked. The rest no longer follow the best plan.
        </Message>
      )}
      {asked ? (
        <div className={styles.card} role="alertdialog" aria-label="Change your cells?">
          <p className={styles.text}>
            {QUESTIONS[asked.way].replace(
              "CELLS",
              () => `${sheet.setup.sheet}!${someOf(traced.changing.map((area) => addressOf(area)))}`,
            )}
          </p>
          {asked.formulas.length > 0 && (
            <p className={styles.text}>
              <strong>
                {someOf(asked.formulas.map((cell) => addressOf(cell)))}{" "}
                {asked.formulas.length === 1 ? "holds a formula" : "hold formulas"} of yours.
              </strong>
            </p>
          )}
          <p className={styles.hint}>Restore brings back what is there, also after you reopen the workbook.</p>
          <div className={styles.buttons}>
            <Button
              autoFocus
              appearance="primary"
              disabledFocusable={asked.way === "values" && (isStale || !shown)}
              onClick={() => write(asked.way)}
            >
              Replace
            </Button>
            <Button onClick={() => setAsked(undefined)}>Cancel</Button>
          </div>
        </div>
      ) : (
        <div className={styles.buttons}>
          {linked < all && (
            <Button appearance="primary" disabledFocusable={!best} onClick={() => ask("link")}>
              Keep my cells optimal
            </Button>
          )}
          <Button disabledFocusable={!shown} onClick={() => ask("values")}>
            Put the plan in my cells
          </Button>
          {kept.length > 0 && <RestoreButton sheet={sheet.setup.sheet} />}
        </div>
      )}
      {newNotes.map((note) => (
        <Message key={note} intent="warning">
          {note}
        </Message>
      ))}
    </Section>
  );
}

/** Nothing, unless the model was traced from the user's formulas. */
export function YourCells({ report, isStale }: Pick<Props, "report" | "isStale">): ReactElement | undefined {
  const styles = useStyles();
  const { own } = useFollowing();
  if (!own?.verdict.isCurrent) return undefined;
  const { traced, isRelabelled } = own.verdict;
  const caps = capsWanted(traced, report.uncapped ?? []);
  return (
    <div className={styles.stack}>
      {caps.length > 0 && <GiveCaps sheet={own.sheet} caps={caps} />}
      <Buttons {...{ own, traced, report, isStale }} />
      {isRelabelled && (
        <Message intent="warning">Your labels have changed or moved, so the names here may be the wrong ones.</Message>
      )}
      <ReadAgain sheet={own.sheet} isUrgent={isRelabelled} />
    </div>
  );
}
