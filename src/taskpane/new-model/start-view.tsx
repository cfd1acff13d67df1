import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { type ComponentProps, type ReactElement, useState } from "react";
import { useActions } from "../parts/actions";
import { Fold } from "../parts/fold";
import { useInsert } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useServices } from "../services";
import { type Example, EXAMPLES, PAPER_EXAMPLES } from "../sheets/examples";
import { EmptyTable } from "./empty-table";
import { ListForm } from "./list-form";
import { readList } from "./read-list";

const useOwnStyles = makeStyles({
  example: {
    flexDirection: "column",
    alignItems: "flex-start",
    textAlign: "left",
    padding: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalM}`,
  },
});

export function StartView({ onReady }: { onReady: () => void }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const { workbook, store } = useServices();
  const actions = useActions();
  const insert = useInsert();
  const [found, setFound] = useState<Pick<ComponentProps<typeof ListForm>, "list" | "decimal">>();
  if (found) return <ListForm {...found} onDone={onReady} onBack={() => setFound(undefined)} />;

  const findList = (): void =>
    void actions.attempt("No list was found.", async () => {
      const [list, { settings }] = await Promise.all([readList(workbook), store.load()]);
      setFound({ list, decimal: settings.decimal });
    });
  const button = ({ name, about, sheet }: Example): ReactElement => (
    <Button key={name} className={own.example} onClick={() => insert(() => ({ sheet: sheet() }), onReady)}>
      {name} <span className={styles.hint}>{about}</span>
    </Button>
  );

  return (
    <div className={styles.view}>
      <p className={styles.text}>
        Find the plan with the best ratio, such as return per cost, within your limits. Have a model already? Select it
        and{" "}
        <Link inline onClick={onReady}>
          see its result
        </Link>
        .
      </p>
      <Section
        title="From your own list"
        hint="Select a cell in a list with a row for each project or product, and headings such as Return and Cost."
      >
        <div>
          <Button appearance="primary" onClick={findList}>
            Use my data
          </Button>
        </div>
      </Section>
      <Section title="From an example" hint="Each goes on a new sheet.">
        {EXAMPLES.map(button)}
        <Fold title="The paper's four examples">{PAPER_EXAMPLES.map(button)}</Fold>
      </Section>
      <EmptyTable onDone={onReady} />
    </div>
  );
}
