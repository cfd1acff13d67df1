// The questions about a grid: what its columns and cells are, and what stands at its edges.
import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { GridEdge, GridAnswers, GridGuess, GridName } from "../../inspect/list/grid";
import type { EdgeRole } from "../../inspect/meaning/grid-edges";
import { someOf } from "../../model/cells/cells";
import { ChoiceField } from "../parts/choice-field";
import { Fold } from "../parts/fold";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";

/** `own` is what the edge has a figure for, and `other` what runs the other way. */
const rolesFor = (own: string, other: string): Record<EdgeRole | "inner", string> => ({
  demand: `The demand for each ${own}`,
  least: `The least for each ${own}`,
  most: `The most for each ${own}`,
  fee: `A fee for using the ${own} at all`,
  minimum: `The ${own}'s smallest order, in all`,
  minimumEach: `The smallest order for each ${other}`,
  other: "Something else",
  inner: `One more ${other}`,
});

interface Props {
  readonly guess: GridGuess;
  readonly answers: GridAnswers;
  /** Why no list can be made with these answers. */
  readonly fault?: string;
  readonly onChange: (answers: GridAnswers) => void;
  readonly onNext: () => void;
  readonly onBack: () => void;
}

export function GridForm({ guess, answers, fault, onChange, onNext, onBack }: Props): ReactElement {
  const styles = useStyles();
  const [isChecked, setChecked] = useState(false);
  const { edges } = answers;
  const [down, across] = [guess.down, answers.across.trim() || "column"].map((word) => word.toLowerCase());
  const inner = guess.lines.filter(({ name }) => !edges.some((edge) => edge.name === name));
  const namesOn = (side: GridName["side"]): string[] => inner.flatMap((line) => (line.side === side ? line.name : []));
  const isAnswered = edges.every(({ role }) => role);
  const setEdges = (next: GridEdge[]): void => onChange({ ...answers, edges: next });
  const textField = (label: string, key: "across" | "figure"): ReactElement => (
    <Field label={label}>
      <Input
        value={answers[key]}
        input={{ style: { width: "100%" } }}
        autoComplete="off"
        onChange={(_, data) => onChange({ ...answers, [key]: data.value })}
      />
    </Field>
  );

  return (
    <>
      <Section title="The grid">
        <div className={styles.pair}>
          {textField("Each column is a", "across")}
          {textField("Each cell is a", "figure")}
        </div>
        <p className={styles.hint}>
          A cell is for one unit. {namesOn("column").length} across: {someOf(namesOn("column"), 8)}.{" "}
          {namesOn("row").length} down, from {namesOn("row")[0]} to {namesOn("row").at(-1)}.
          {guess.hasGaps && " An empty cell, a dash or “no bid” is not on offer. For free, type 0."}
        </p>
      </Section>
      <Section title="Its edges">
        {edges.map((edge) => (
          <ChoiceField<EdgeRole | "inner">
            key={edge.name}
            label={`The ${edge.side} ${edge.name} is`}
            choices={edge.side === "column" ? rolesFor(down, across) : rolesFor(across, down)}
            value={edge.role}
            onChange={(role) =>
              setEdges(edges.flatMap((each) => (each !== edge ? each : role === "inner" ? [] : { ...edge, role })))
            }
          />
        ))}
        <Fold title="Another edge">
          <ChoiceField
            label="Which one"
            choices={new Map(inner.map(({ name, side }) => [name, `The ${side} ${name}`]))}
            value={undefined}
            onChange={(name) => setEdges([...edges, { ...inner.find((line) => line.name === name)!, role: undefined }])}
          />
        </Fold>
      </Section>
      {fault && <Message intent="error">{fault}</Message>}
      {isChecked && !isAnswered && <Message intent="error">Say what each edge is first.</Message>}
      <div className={styles.buttons}>
        <Button appearance="primary" onClick={() => (isAnswered && !fault ? onNext() : setChecked(true))}>
          Next
        </Button>
        <Button onClick={onBack}>Back</Button>
      </div>
    </>
  );
}
