import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { ChartsView } from "./charts/charts-view";
import { ShowFormContext } from "./new-model/edit-rules";
import type { OpenList } from "./new-model/open-list";
import { StartView } from "./new-model/start-view";
import { SetupForm } from "./own-workbook/setup-form";
import { OpenSetupContext, type SetupDraft } from "./own-workbook/use-reading";
import { ActivityBar } from "./parts/activity-bar";
import { ErrorBoundary } from "./parts/error-boundary";
import { NoticeBar } from "./parts/notice-bar";
import { WaitingBar } from "./parts/waiting-bar";
import { ResultView } from "./result/result-view";
import { Follow } from "./selection/following";
import { useServices, type ViewName } from "./services";
import { SettingsView } from "./settings/settings-view";
import { Tabs, TABS } from "./tabs";
import { Sliders } from "./what-if/sliders";
import { WhatIfView } from "./what-if/what-if-view";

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

/** The frame around the pane's views. */
export function Pane(): ReactElement {
  const styles = useStyles();
  const services = useServices();
  const [view, setView] = useState(services.host.firstView);
  const [draft, setDraft] = useState<SetupDraft>();
  const [sliders] = useState(() => new Sliders(services.workbook));
  const [opened, setOpened] = useState<OpenList>();
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => void panel.current?.scrollTo(0, 0), [view, opened, draft]);

  function show(next: ViewName): void {
    setView(next);
    setDraft(undefined);
  }

  /** The button that asked for it goes with its view, so the keyboard's focus needs somewhere to land. */
  function open(next: ViewName, list?: OpenList): void {
    show(next);
    setOpened(list);
    panel.current?.focus();
  }
  const showForm = (list?: OpenList): void => open("start", list);

  return (
    <div className={styles.pane}>
      <h1 className={styles.unseen}>LFP for Excel</h1>
      <Tabs view={view} onChange={(next) => next !== view && show(next)} />
      <div ref={panel} className={styles.view} role="tabpanel" aria-label={TABS[view]} tabIndex={0}>
        {draft ? (
          <SetupForm draft={draft} onDone={() => open("result")} onBack={() => open(view)} />
        ) : (
          <OpenSetupContext value={setDraft}>
            <Follow isWanted={view !== "start" && view !== "settings"} onStart={() => open("start")}>
              <ShowFormContext value={showForm}>
                <ErrorBoundary key={view}>
                  {view === "start" && <StartView opened={opened} onOpen={showForm} onReady={() => open("result")} />}
                  {view === "result" && <ResultView />}
                  {view === "charts" && <ChartsView />}
                  {view === "what-if" && <WhatIfView sliders={sliders} />}
                  {view === "settings" && <SettingsView services={services} />}
                </ErrorBoundary>
              </ShowFormContext>
            </Follow>
          </OpenSetupContext>
        )}
      </div>
      <div>
        {services.host.waiting && <WaitingBar waiting={services.host.waiting} />}
        <NoticeBar />
        <ActivityBar pool={services.pool} />
      </div>
    </div>
  );
}
