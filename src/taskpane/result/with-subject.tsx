import { Button, Link, Spinner } from "@fluentui/react-components";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { someOf } from "../../model/cells/cells";
import { addressOf, nameOf } from "../../workbook/area";
import { EditRules } from "../new-model/edit-rules";
import { OutOfDate } from "../own-workbook/out-of-date";
import { OfferView } from "../own-workbook/use-my-workbook";
import { useActions } from "../parts/actions";
import { CellLink } from "../parts/cell-link";
import { LongList } from "../parts/long-list";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useServices } from "../parts/use-services";
import { extendRange } from "../../inspect/selection/extend-range";
import { useFollowing } from "../parts/following";
import type { InputProblem } from "../../inspect/selection/problems";
import type { Solvable, UnitsSubject } from "../../inspect/selection/subject";

function ExtendButton({ from, to, formula }: NonNullable<InputProblem["extension"]>): ReactElement {
  const { workbook } = useServices();
  const actions = useActions();
  const { isStale } = useFollowing();
  const extend = (): void =>
    void actions.attempt("The range was not extended.", async () => {
      const changed = await extendRange(workbook, from, to, formula);
      if (changed.length === 0) throw new Error(`Change it to ${addressOf(to)} in ${nameOf(formula)}.`);
      return `Changed ${addressOf(from)} to ${addressOf(to)} in ${someOf(changed.map(nameOf))}.`;
    });
  return (
    <div style={{ marginTop: 4 }}>
      <Button size="small" disabledFocusable={isStale} onClick={extend}>{`Extend to ${addressOf(to)}`}</Button>
    </div>
  );
}

function Problems({ problems }: { problems: readonly InputProblem[] }): ReactElement {
  return (
    <LongList items={problems}>
      {(shown) =>
        shown.map(({ text, area, isFatal, extension }, at) => (
          <Message key={at} intent={isFatal ? "error" : "warning"}>
            {text} {area && <CellLink area={area}>{`Go to ${addressOf(area)}`}</CellLink>}
            {extension && <ExtendButton {...extension} />}
          </Message>
        ))
      }
    </LongList>
  );
}

interface Props {
  readonly model: (subject: Solvable) => ReactNode;
  readonly units: (subject: UnitsSubject) => ReactNode;
}

/** Says which model is being shown and what is wrong with it, then shows a view of it if it can be read. */
export function WithSubject({ model, units }: Props): ReactElement {
  const styles = useStyles();
  const { subject, own, offer, isStale, isManual, failure, refresh, onStart } = useFollowing();
  if (failure !== undefined) {
    return (
      <Message intent="error">
        The workbook could not be read. {failure}{" "}
        <Link inline onClick={refresh}>
          Try again
        </Link>
      </Message>
    );
  }
  if (offer) return <OfferView offer={offer} />;
  if (own && !own.verdict.isCurrent) return <OutOfDate own={own} {...own.verdict} />;
  if (!subject && isStale) return <Spinner size="small" label="Reading the workbook" />;
  if (!subject) {
    return (
      <Section
        title="No model is selected"
        hint="Select a cell in a list's rules or in a model table, or a cell with an LFP formula. For a very large table, select all of it."
      >
        <div>
          <Button appearance="primary" onClick={onStart}>
            Start a model
          </Button>
        </div>
      </Section>
    );
  }
  const name = nameOf(subject.area);
  const isSolvable = subject.kind === "model" || subject.kind === "list";
  const gridArea = subject.kind === "list" ? subject.grid?.area : undefined;
  const listArea = subject.kind === "list" && (gridArea ?? subject.listArea);
  // A list that UNPIVOT makes within the formula has no cells but its grid's.
  const edited = "rulesArea" in subject && (subject.listArea ?? gridArea);
  return (
    <div className={styles.stack}>
      <p className={styles.hint}>
        Model in <CellLink area={subject.area}>{name}</CellLink>
        {listArea && (
          <>
            , for the {gridArea ? "grid" : "list"} in <CellLink area={listArea}>{nameOf(listArea)}</CellLink>
          </>
        )}
        {isSolvable && subject.options && `, with its formula's options: ${subject.options}`}
      </p>
      {isManual && (
        <Message intent="warning">
          Calculation is set to manual, so the sheet's formulas, and any that feed this model, may be out of date. Press
          F9.
        </Message>
      )}
      <Problems problems={subject.problems} />
      {"rulesArea" in subject && edited && subject.rulesArea && (
        <EditRules
          list={edited}
          rules={subject.rulesArea}
          missing={subject.kind === "list" ? subject.missing : undefined}
        />
      )}
      <Fragment key={name}>
        {isSolvable && model(subject)}
        {subject.kind === "units" && units(subject)}
      </Fragment>
    </div>
  );
}
