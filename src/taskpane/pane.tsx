import { makeStyles, tokens } from "@fluentui/react-components";
import { Activity, type ReactElement, useEffect, useRef, useState } from "react";
import { ShowFormContext } from "./new-model/edit-rules";
import { type OpenForm, StartView } from "./new-model/start-view";
import { OpenSetupContext, type SetupDraft } from "./own-workbook/use-reading";
import { ActivityBar } from "./parts/activity-bar";
import { ErrorBoundary } from "./parts/error-boundary";
import { NoticeBar } from "./parts/notice-bar";
import { onDemand } from "./parts/on-demand";
import { WaitingBar } from "./parts/waiting-bar";
import { ResultView } from "./result/result-view";
import { Follow } from "./parts/following";
import { useServices } from "./parts/use-services";
import type { ViewName } from "../inspect/services";
import { SettingsView } from "./settings/settings-view";
import { Tabs, TABS } from "./tabs";
import { Sliders } from "../inspect/what-if/sliders";

const ChartsView = onDemand<object>(
  async () => (await import(/* webpackChunkName: "views" */ "./charts/charts-view")).ChartsView,
);
const WhatIfView = onDemand(
  async () => (await import(/* webpackChunkName: "views" */ "./what-if/what-if-view")).WhatIfView,
);
const SetupForm = onDemand(
  async () => (await import(/* webpackChunkName: "views" */ "./own-workbook/setup-form")).SetupForm,
);

const useStyles = makeStyles({
  pane: {
    display: "grid",
    gridTemplate: "auto minmax(0, 1fr) auto / minmax(0, 1fr)",
    height: "100%",
    overflowWrap: "anywhere",
    // A text box would otherwise keep its natural width, which in a wide font is more than its place.
    "& .fui-Field": { gridTemplateColumns: "minmax(0, 1fr)" },
  },
  view: { position: "relative", overflowY: "auto", padding: tokens.spacingHorizontalL },
  unseen: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
});

const shownIf = (isShown: boolean): "visible" | "hidden" => (isShown ? "visible" : "hidden");

/** The frame around the pane's views. An open form is only hidden by a change of tab, so that it keeps its answers. */
export function Pane(): ReactElement {
  const styles = useStyles();
  const services = useServices();
  const [view, setView] = useState(services.host.firstView);
  const [sliders] = useState(() => new Sliders(services.workbook));
  /** The Start tab's form. A new `key` starts it afresh. */
  const [form, setForm] = useState<{ opened: OpenForm; key: number }>();
  /** The workbook's form stands in for the view that it was opened from. */
  const [setup, setSetup] = useState<{ draft: SetupDraft; view: ViewName; key: number }>();
  const isSetup = setup?.view === view;
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => void panel.current?.scrollTo(0, 0), [view, form, setup]);

  /** The button that asked for it goes with its view, so the keyboard's focus needs somewhere to land. */
  function open(next: ViewName): void {
    setView(next);
    setSetup((before) => (before?.view === view || before?.view === next ? undefined : before));
    panel.current?.focus();
  }
  function showForm(opened: OpenForm | undefined, keepsAnswers = false): void {
    setForm((before) => opened && { opened, key: (before?.key ?? 0) + Number(!keepsAnswers) });
    open("start");
  }
  function showResult(): void {
    setForm(undefined);
    open("result");
  }
  const showSetup = (draft: SetupDraft): void => setSetup((before) => ({ draft, view, key: (before?.key ?? 0) + 1 }));

  return (
    <div className={styles.pane}>
      <h1 className={styles.unseen}>LFP for Excel</h1>
      <Tabs view={view} onChange={setView} />
      <div ref={panel} className={styles.view} role="tabpanel" aria-label={TABS[view]} tabIndex={0}>
        {setup && (
          <Activity key={`setup ${setup.key}`} mode={shownIf(isSetup)}>
            <SetupForm draft={setup.draft} onDone={() => open("result")} onBack={() => open(view)} />
          </Activity>
        )}
        <OpenSetupContext value={showSetup}>
          {(form || (view === "start" && !isSetup)) && (
            <Activity key={form?.key} mode={shownIf(view === "start" && !isSetup)}>
              <ErrorBoundary>
                <StartView opened={form?.opened} onOpen={showForm} onReady={showResult} />
              </ErrorBoundary>
            </Activity>
          )}
          {!isSetup && (
            <Follow isWanted={view !== "start" && view !== "settings"} onStart={() => open("start")}>
              <ShowFormContext value={showForm}>
                <ErrorBoundary key={view}>
                  {view === "result" && <ResultView />}
                  {view === "charts" && <ChartsView />}
                  {view === "what-if" && <WhatIfView sliders={sliders} />}
                  {view === "settings" && <SettingsView services={services} />}
                </ErrorBoundary>
              </ShowFormContext>
            </Follow>
          )}
        </OpenSetupContext>
      </div>
      <div>
        {services.host.waiting && <WaitingBar waiting={services.host.waiting} />}
        <NoticeBar />
        <ActivityBar pool={services.pool} />
      </div>
    </div>
  );
}
