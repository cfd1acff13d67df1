// The form around a list: it follows edits to the list, and writes a new plan, changed rules or a ranking.
import { Link } from "@fluentui/react-components";
import { Activity, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { nameOf } from "../../workbook/area";
import { causeOf } from "../../workbook/errors";
import { plural } from "../../inspect/figures";
import { useActions } from "../parts/actions";
import { ChoiceField } from "../parts/choice-field";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useServices } from "../parts/use-services";
import { gridIn } from "../../inspect/list/grid";
import { type ListNow, openList, type OpenList } from "../../inspect/rules/open-list";
import { scenariosToMend } from "../../inspect/rules/renamed-rules";
import { RankingForm } from "./ranking-form";
import { RulesForm } from "./rules-form";
import { GridPlan, ListPlan, useRules } from "./new-plan";
import { rulesInForm, saveRules, type SheetRules } from "../../inspect/rules/sheet-rules";

const JOBS = { plan: "Find the best plan", rank: "Rank the rows by efficiency" };
const GRID_JOBS = { grid: "Fill in this grid at the best ratio", ...JOBS, plan: "Choose among its rows, as a list" };
/** Lets the events of one edit arrive before the list is read. */
const SETTLE_MS = 200;

/** The list as it was last read, and why it cannot be read now, if it cannot. */
function useList(opened: OpenList): ListNow & { failure?: string } {
  const { workbook } = useServices();
  const [last, setLast] = useState<ListNow & { of: OpenList; failure?: string }>();
  const followed = useRef<OpenList>(undefined);
  useEffect(() => {
    let edits = 0;
    async function follow(edit: number): Promise<void> {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      if (edit !== edits) return;
      const read = await opened.reread().catch(causeOf);
      if (edit !== edits) return;
      setLast((before) =>
        typeof read === "string"
          ? { ...(before?.of === opened ? before : opened), of: opened, failure: read }
          : { ...read, of: opened },
      );
    }
    // Edits go unheard while the form is hidden.
    if (followed.current === opened) void follow(++edits);
    followed.current = opened;
    const watching = workbook.watch((change) => change === "cells" && void follow(++edits)).catch(() => undefined);
    return () => {
      edits++;
      void watching.then((stop) => stop?.());
    };
  }, [workbook, opened]);
  return last?.of === opened ? last : opened;
}

interface Props {
  readonly opened: OpenList;
  readonly onOpen: (opened: OpenList) => void;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

type EditProps = ListNow & { sheetRules: SheetRules; failure?: string; onDone: () => void };

function EditedRules({ list, rulesArea, sheetRules, failure, onDone }: EditProps): ReactElement {
  const [{ workbook }, actions] = [useServices(), useActions()];
  const [rules, setRules] = useRules(list, () => rulesInForm(sheetRules, list));
  function save(): void {
    if (failure) return actions.fail("The list cannot be read.", failure);
    void actions.attempt("The rules were not saved.", async () => {
      await saveRules(workbook, sheetRules, rules, list, rulesArea);
      // The Result view shows the model under the selection, which may have moved.
      await workbook.select({ ...rulesArea!, rows: 1, columns: 1 });
      const before = sheetRules.rules.map(({ row, text }) => ({ row, Name: text.Name }));
      // The rules are saved, even if the scenarios cannot be read.
      const advice = await scenariosToMend(workbook, rulesArea!, before, rules).catch(() => "");
      onDone();
      return `Saved the rules. ${advice}`.trim();
    });
  }
  return (
    <RulesForm
      {...{ list, rules }}
      buttons={["Save the rules", "Cancel"]}
      onChange={setRules}
      onSubmit={save}
      onBack={onDone}
    />
  );
}

export function ListForm({ opened, onOpen, onDone, onBack }: Props): ReactElement {
  const styles = useStyles();
  const [services, actions] = [useServices(), useActions()];
  const { sheetRules } = opened;
  const { list, rulesArea, ids, failure } = useList(opened);
  const { area, table, longer, choices } = list;
  const first = useMemo(() => (opened.sheetRules ? undefined : gridIn(opened.list)), [opened]);
  // An edit that is half done must not take a grid's answers away.
  const guess = useMemo(() => first && (gridIn(list) ?? first), [list, first]);
  const [chosen, setJob] = useState<keyof typeof GRID_JOBS>();
  const job = chosen ?? (first?.isLikely ? "grid" : "plan");
  const shared = { list, failure, onDone, onBack };
  const lengthen = (): void =>
    void actions.attempt("The longer list could not be read.", async () => onOpen(await openList(services, longer!)));
  const nameByIds = (): void =>
    void actions.attempt("The list could not be read.", async () =>
      onOpen(await openList(services, ids!.selection, true)),
    );

  const place = table ? `the table ${table.name}` : nameOf(area);
  const rulesPlace = rulesArea && `, with the rules in ${nameOf(rulesArea)}`;
  return (
    <div className={styles.view}>
      <Section
        title={sheetRules ? "Edit rules" : "Use my data"}
        hint={`${job === "grid" ? "A grid" : plural(choices.rows.length, "row")} in ${place}${rulesPlace ?? ""}.`}
      >
        {failure && <Message intent="error">{failure}</Message>}
        {ids && (
          <p className={styles.hint}>
            Rows are named by {choices.columns[0].heading}, and {ids.heading} is left out.{" "}
            <Link inline onClick={nameByIds} style={{ fontSize: "inherit" }}>
              Name them by {ids.heading}
            </Link>
          </p>
        )}
        {longer && (
          <Message intent="warning">
            There are more figures under a gap, down to row {longer.row + longer.rows}. They are left out.{" "}
            <Link inline onClick={lengthen}>
              Take them in
            </Link>
          </Message>
        )}
        {!sheetRules && (
          <ChoiceField
            label="I want to"
            choices={(guess ? GRID_JOBS : JOBS) as typeof GRID_JOBS}
            value={job}
            onChange={setJob}
          />
        )}
      </Section>
      {sheetRules && <EditedRules {...shared} {...{ sheetRules, rulesArea }} />}
      {!sheetRules && (job !== "grid" || !guess) && (
        // Its answers are kept while the ranking is looked at.
        <Activity mode={job === "rank" ? "hidden" : "visible"}>
          <ListPlan {...shared} />
        </Activity>
      )}
      {job === "grid" && guess && <GridPlan {...shared} guess={guess} />}
      {job === "rank" && <RankingForm {...{ list, onDone, onBack }} />}
    </div>
  );
}
