import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { UseMyWorkbook } from "../own-workbook/use-my-workbook";
import { useReading } from "../own-workbook/use-reading";
import { insertToRead } from "../../inspect/own-workbook/read-workbook";
import { useActions } from "../parts/actions";
import { Fold } from "../parts/fold";
import { useInsert } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import type { OpenHistory } from "./history-form";
import { HistoryStart } from "./history-start";
import { useServices } from "../parts/use-services";
import { type Example, EXAMPLES, PAPER_EXAMPLES } from "../../inspect/examples/examples";
import { EmptyTable } from "./empty-table";
import { HistoryForm, ListForm, loadOpeners } from "./on-demand";
import type { OpenList } from "../../inspect/rules/open-list";

const useOwnStyles = makeStyles({
  example: {
    flexDirection: "column",
    alignItems: "flex-start",
    textAlign: "left",
    padding: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalM}`,
  },
});

export type OpenForm = OpenList | { readonly history: OpenHistory };

interface Props {
  /** What a form is open on, if one is. */
  readonly opened: OpenForm | undefined;
  readonly onOpen: (opened: OpenForm | undefined, keepsAnswers?: boolean) => void;
  readonly onReady: () => void;
}

export function StartView({ opened, onOpen, onReady }: Props): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const services = useServices();
  const actions = useActions();
  const insert = useInsert();
  const { read, status } = useReading(onReady);
  if (opened && "history" in opened)
    return <HistoryForm opened={opened.history} onDone={onReady} onBack={() => onOpen(undefined)} />;
  if (opened)
    return (
      <ListForm
        opened={opened}
        onOpen={(longer) => onOpen(longer, true)}
        onDone={onReady}
        onBack={() => onOpen(undefined)}
      />
    );

  const findList = (): void =>
    void actions.attempt("The list could not be used.", async () =>
      onOpen(await (await loadOpeners()).openSelection(services)),
    );
  const add = ({ sheet, setup }: Example): void =>
    setup
      ? read(insertToRead(services.workbook, sheet(), setup).then((own) => ({ setup: own, isFromSolver: false })))
      : insert(() => ({ sheet: sheet() }), onReady);
  const button = (example: Example): ReactElement => (
    <Button key={example.name} className={own.example} onClick={() => add(example)}>
      {example.name} <span className={styles.hint}>{example.about}</span>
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
      <UseMyWorkbook
        title="From your own formulas"
        hint="Select the cell with your ratio. A model saved by Solver is found by itself."
        onDone={onReady}
      />
      <HistoryStart onOpen={(history) => onOpen({ history })} />
      <Section title="From an example" hint="Each goes on a new sheet.">
        {EXAMPLES.map(button)}
        {status}
        <Fold title="The paper's four examples">{PAPER_EXAMPLES.map(button)}</Fold>
      </Section>
      <EmptyTable onDone={onReady} />
    </div>
  );
}
