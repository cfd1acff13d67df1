import {
  Button,
  Caption1,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  Spinner,
  Subtitle2,
  tokens,
} from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Services } from "../../inspect/services";
import { ErrorBoundary } from "../parts/error-boundary";
import { Fold } from "../parts/fold";
import { onDemand } from "../parts/on-demand";
import { SettingsFields } from "./settings-fields";
import { useSettings } from "./use-settings";

const CheckView = onDemand<object>(
  async () => (await import(/* webpackChunkName: "check" */ "./check-view")).CheckView,
);

const useStyles = makeStyles({
  view: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalM,
    // A text box would otherwise keep its natural width, which is more than the pane has when zoomed in.
    "& > .fui-Field": { gridTemplateColumns: "minmax(0, 1fr)" },
  },
  title: { margin: 0 },
  buttons: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS },
});

export function SettingsView({ services }: { services: Services }): ReactElement {
  const styles = useStyles();
  const { state, status, failure, change, recalculate } = useSettings(services);
  // Restoring starts the fields afresh, which also clears anything half typed.
  const [restores, setRestores] = useState(0);

  return (
    <section className={styles.view}>
      <Subtitle2 as="h2" className={styles.title}>
        Solver settings
      </Subtitle2>
      <Caption1>They apply to every LFP formula in this workbook, unless its own options say otherwise.</Caption1>
      {failure && (
        <MessageBar intent="error" layout="multiline" role="alert">
          <MessageBarBody>{failure.message}</MessageBarBody>
          <MessageBarActions>
            <Button onClick={failure.retry}>Try again</Button>
          </MessageBarActions>
        </MessageBar>
      )}
      {state?.notice && (
        <MessageBar intent="warning" layout="multiline">
          <MessageBarBody>{state.notice}</MessageBarBody>
        </MessageBar>
      )}
      {!state && !failure && <Spinner size="small" label="Reading the workbook" />}
      {state && (
        <>
          <SettingsFields key={restores} settings={state.settings} onChange={change} />
          <div className={styles.buttons}>
            <Button onClick={recalculate}>Recalculate</Button>
            <Button onClick={() => change(state.defaults, () => setRestores(restores + 1))}>Restore defaults</Button>
          </div>
          <Caption1>Recalculate runs every formula again. F9 skips those whose cells have not changed.</Caption1>
        </>
      )}
      <Caption1 role="status">{status}</Caption1>
      <Fold title="Check this Excel">
        <ErrorBoundary>
          <CheckView />
        </ErrorBoundary>
      </Fold>
    </section>
  );
}
