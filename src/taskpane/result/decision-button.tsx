import { type ReactElement, useState } from "react";
import type { PaneResult } from "../../inspect/result/result";
import type { UnitsSubject } from "../../inspect/selection/subject";
import type { Insertion } from "../../inspect/sheets/insert";
import { useFollowing, useFormat } from "../parts/following";
import { InsertButton } from "../parts/insert-button";
import { useServices } from "../parts/use-services";

export const DECISION_HINT = "One printable page of values, for colleagues without the add-in.";

/** `of` is a result that has a plan, or a ranking. Without one, the button is off. */
export function DecisionButton({ of }: { of: PaneResult | UnitsSubject | undefined }): ReactElement {
  const { workbook, ask } = useServices();
  const { own, decimal } = useFollowing();
  const format = useFormat();
  const [isBusy, setBusy] = useState(false);

  async function make(source: PaneResult | UnitsSubject): Promise<Insertion> {
    setBusy(true);
    try {
      const { decisionSheet, rankingDecisionSheet } = await import("../../inspect/reports/decision/decision-sheet");
      const context = { workbook, ask, format, own, decimal, when: new Date() };
      return await ("report" in source ? decisionSheet(source, context) : rankingDecisionSheet(source, context));
    } finally {
      setBusy(false);
    }
  }
  return (
    <div>
      <InsertButton disabledFocusable={!of || isBusy} make={() => make(of!)}>
        {isBusy ? "Making the sheet…" : "Decision sheet"}
      </InsertButton>
    </div>
  );
}
