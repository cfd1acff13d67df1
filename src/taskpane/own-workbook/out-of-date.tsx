// What is shown in place of a result once a model sheet no longer says what the user's formulas say.
import { Button, Link } from "@fluentui/react-components";
import { type ReactElement, useContext } from "react";
import type { Obstacle } from "../../trace/obstacles";
import type { ModelSheet } from "../../trace/sheet/read-model-sheet";
import type { Area } from "../../workbook/area";
import { useActions } from "../parts/actions";
import { CellLink } from "../parts/cell-link";
import { useStyles } from "../parts/styles";
import { useServices } from "../parts/use-services";
import type { OwnModel } from "../../inspect/own-workbook/own-models";
import { setupNow } from "../../inspect/own-workbook/read-workbook";
import { RestoreButton } from "./restore-button";
import { InTheWay } from "./in-the-way";
import { OpenSetupContext, type SetupDraft, useReading } from "./use-reading";

export function ReadAgain({ sheet, isUrgent }: { sheet: ModelSheet; isUrgent?: boolean }): ReactElement {
  const styles = useStyles();
  const { workbook } = useServices();
  const actions = useActions();
  const openSetup = useContext(OpenSetupContext);
  const { read, status } = useReading();
  const draft = async (): Promise<SetupDraft> => ({
    setup: await setupNow(workbook, sheet),
    isFromSolver: sheet.isFromSolver,
  });
  return (
    <>
      <div className={styles.spread}>
        {isUrgent && (
          <Button appearance="primary" onClick={() => read(draft())}>
            Read it again
          </Button>
        )}
        <Link
          onClick={() => void actions.attempt("The set-up could not be read.", async () => openSetup(await draft()))}
        >
          Change the goal, cells or limits
        </Link>
      </div>
      {status}
    </>
  );
}

export function OutOfDate({
  own: { sheet, kept },
  reason,
  cell,
  obstacles,
}: {
  own: OwnModel;
  reason: string;
  cell?: Area;
  obstacles?: readonly Obstacle[];
}): ReactElement {
  const styles = useStyles();
  const isLinked = !sheet.isReplaced && kept.some((each) => each.isLinked);
  return (
    <div className={styles.stack}>
      <InTheWay
        title={obstacles ? "Your workbook cannot be read as it is now." : "Out of date."}
        obstacles={obstacles ?? [{ reason, cell }]}
      />
      {isLinked && <p className={styles.text}>Until that is mended, do not rely on the plan in your changing cells.</p>}
      {sheet.isReplaced ? (
        <CellLink area={sheet.cells.find(Boolean) ?? sheet.check}>Go to your cells, and their model</CellLink>
      ) : (
        <ReadAgain sheet={sheet} isUrgent />
      )}
      {!sheet.isReplaced && kept.length > 0 && (
        <div>
          <RestoreButton sheet={sheet.setup.sheet} />
        </div>
      )}
    </div>
  );
}
