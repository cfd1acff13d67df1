// The form around a list: it follows edits to the list, and writes a new plan, changed rules or a ranking.
import { Link } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { nameOf } from "../../workbook/area";
import { causeOf } from "../../workbook/errors";
import { plural } from "../../inspect/figures";
import { useActions } from "../parts/actions";
import { ChoiceField } from "../parts/choice-field";
import { useInsert } from "../parts/insert-button";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useServices } from "../parts/use-services";
import { planSheet } from "../../inspect/sheets/plan-sheet";
import { namesRepeat } from "../../inspect/list/survey";
import { type ListNow, openList, type OpenList } from "../../inspect/rules/open-list";
import { RankingForm } from "./ranking-form";
import { RulesForm } from "./rules-form";
import { cellsOf, type FormRule } from "../../inspect/rules/form-rule";
import { firstRules, onHeadingsOf } from "../../inspect/rules/offers";
import { rulesInForm, saveRules } from "../../inspect/rules/sheet-rules";

const JOBS = { plan: "Find the best plan", rank: "Rank the rows by efficiency" };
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

export function ListForm({ opened, onOpen, onDone, onBack }: Props): ReactElement {
  const styles = useStyles();
  const services = useServices();
  const [actions, insert] = [useActions(), useInsert()];
  const { sheetRules } = opened;
  const { list, rulesArea, failure } = useList(opened);
  const { area, table, longer, choices } = list;
  const [job, setJob] = useState<keyof typeof JOBS>("plan");
  const [answers, setRules] = useState<readonly FormRule[]>(() =>
    sheetRules ? rulesInForm(sheetRules, list) : firstRules(list),
  );
  const rules = useMemo(() => onHeadingsOf(answers, list), [answers, list]);

  function submit(): void {
    if (failure) return actions.fail("The list cannot be read.", failure);
    if (!sheetRules) {
      const cells = rules.map((rule) => cellsOf(rule, list)!);
      return insert(() => ({ sheet: planSheet({ area, table, names: choices.names }, cells) }), onDone);
    }
    void actions.attempt("The rules were not saved.", async () => {
      await saveRules(services.workbook, sheetRules, rules, list, rulesArea);
      // The Result view shows the model under the selection, which may have moved.
      await services.workbook.select({ ...rulesArea!, rows: 1, columns: 1 });
      onDone();
      return "Saved the rules.";
    });
  }
  const lengthen = (): void =>
    void actions.attempt("The longer list could not be read.", async () => onOpen(await openList(services, longer!)));

  const place = table ? `the table ${table.name}` : nameOf(area);
  const rulesPlace = rulesArea && `, with the rules in ${nameOf(rulesArea)}`;
  return (
    <div className={styles.view}>
      <Section
        title={sheetRules ? "Edit rules" : "Use my data"}
        hint={`${plural(choices.rows.length, "row")} in ${place}${rulesPlace ?? ""}.`}
      >
        {failure && <Message intent="error">{failure}</Message>}
        {namesRepeat(list) && (
          <Message intent="info">
            Rows are named by the first column, {choices.columns[0].heading}, and some names repeat. A rule can name a
            row only if its name is its own.
          </Message>
        )}
        {longer && (
          <Message intent="warning">
            There are more figures under a gap, down to row {longer.row + longer.rows}. They are left out.{" "}
            <Link inline onClick={lengthen}>
              Take them in
            </Link>
          </Message>
        )}
        {!sheetRules && <ChoiceField label="I want to" choices={JOBS} value={job} onChange={setJob} />}
      </Section>
      {job === "rank" ? (
        <RankingForm {...{ list, onDone, onBack }} />
      ) : (
        <RulesForm
          {...{ list, rules }}
          buttons={sheetRules ? ["Save the rules", "Cancel"] : ["Build the plan", "Back"]}
          onChange={setRules}
          onSubmit={submit}
          onBack={sheetRules ? onDone : onBack}
        />
      )}
    </div>
  );
}
