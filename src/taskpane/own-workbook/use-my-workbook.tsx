// The way in for a model that is already written as formulas.
import { Button, Link } from "@fluentui/react-components";
import { type ReactElement, useContext } from "react";
import { readModelSheet } from "../../trace/sheet/read-model-sheet";
import { addressOf, cellOf } from "../../workbook/area";
import { savedSetupOf } from "../../workbook/solver-setup";
import type { Workbook } from "../../workbook/workbook";
import { useActions } from "../parts/actions";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useFollowing } from "../parts/following";
import { useServices } from "../parts/use-services";
import type { ModelOffer } from "../../inspect/own-workbook/own-models";
import { setupNow } from "../../inspect/own-workbook/read-workbook";
import { RestoreButton } from "./restore-button";
import { OpenSetupContext, type SetupDraft, useReading } from "./use-reading";

/** The saved Solver model of the selected sheet, or else the start of one with the selected formula as its goal. */
async function draftAtSelection(workbook: Workbook): Promise<SetupDraft> {
  const cell = cellOf(await workbook.selection());
  const [names, model, { formulas }] = await Promise.all([
    workbook.names(),
    readModelSheet(workbook, cell.sheet),
    workbook.read(cell),
  ]);
  if (model) return { setup: await setupNow(workbook, model), isFromSolver: model.isFromSolver };
  const saved = savedSetupOf(cell.sheet, names);
  const label = cell.column > 0 ? String((await workbook.read({ ...cell, column: cell.column - 1 })).values[0][0]) : "";
  const aim = /^\W*(?:(?:total|unit|average|avg\.?) )?(?:costs?|expenses?|debt|waste)\b/i.test(label) ? "min" : "max";
  const goal = formulas[0][0] ? addressOf(cell) : "";
  return {
    setup: saved ?? { sheet: cell.sheet, goal, aim, changing: "", limits: [], nonNegative: true },
    isFromSolver: !!saved,
  };
}

export function UseMyWorkbook({
  title,
  hint,
  onDone,
}: {
  title: string;
  hint: string;
  onDone?: () => void;
}): ReactElement {
  const styles = useStyles();
  const { workbook } = useServices();
  const actions = useActions();
  const openSetup = useContext(OpenSetupContext);
  const { read, status } = useReading(onDone);
  const withDraft = (next: (draft: SetupDraft) => void) => (): void =>
    void actions.attempt("The selection could not be read.", async () => next(await draftAtSelection(workbook)));
  return (
    <Section title={title} hint={hint}>
      <div className={styles.spread}>
        <Button
          appearance="primary"
          onClick={withDraft((draft) => (draft.isFromSolver ? read(draft) : openSetup(draft)))}
        >
          Use my workbook
        </Button>
        <Link onClick={withDraft(openSetup)}>Choose the cells myself</Link>
      </div>
      {status}
    </Section>
  );
}

/** Stands in for a result where the selection has no model. */
export function OfferView({ offer: { cell, saved, kept } }: { offer: ModelOffer }): ReactElement {
  const styles = useStyles();
  const { onStart } = useFollowing();
  const after = "Its formulas become a live model on a new sheet. Your cells stay as they are.";
  return (
    <div className={styles.view}>
      {saved ? (
        <UseMyWorkbook key={cell.sheet} title="This sheet has a saved Solver model" hint={after} />
      ) : (
        <UseMyWorkbook
          title="This sheet has no LFP model"
          hint="If a formula here is a ratio or total to make the best of, select it. You then say which cells may change, and the limits."
        />
      )}
      {kept.length > 0 && (
        <Section title="Your cells" hint="Cells of this sheet hold a plan from a model sheet.">
          <div>
            <RestoreButton sheet={cell.sheet} />
          </div>
        </Section>
      )}
      <Link onClick={onStart}>Other ways to start</Link>
    </div>
  );
}
