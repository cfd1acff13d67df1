import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";
import type { ViewName } from "../inspect/services";

export const TABS: Record<ViewName, string> = {
  start: "Start",
  result: "Result",
  charts: "Charts",
  "what-if": "What if",
  settings: "Settings",
};
const NAMES = Object.keys(TABS) as ViewName[];

const useStyles = makeStyles({
  tabs: {
    // In a wide font, or zoomed in, they take a second line.
    flexWrap: "wrap",
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalXS} 0`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tab: {
    flexGrow: 1,
    maxWidth: "100%",
    paddingLeft: tokens.spacingHorizontalXXS,
    paddingRight: tokens.spacingHorizontalXXS,
  },
});

/** Fluent's own arrow keys work through hidden elements that take the focus, which axe counts as a serious fault. */
export function Tabs({ view, onChange }: { view: ViewName; onChange: (view: ViewName) => void }): ReactElement {
  const styles = useStyles();

  function move(event: KeyboardEvent<HTMLElement>): void {
    const at = NAMES.indexOf(view);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    const next = (wanted + NAMES.length) % NAMES.length;
    event.preventDefault();
    event.currentTarget.querySelectorAll("button")[next].focus();
    onChange(NAMES[next]);
  }

  return (
    <TabList
      className={styles.tabs}
      size="small"
      data-tabster={undefined}
      selectedValue={view}
      onKeyDown={move}
      onTabSelect={(_, { value }) => onChange(value as ViewName)}
    >
      {NAMES.map((name) => (
        <Tab key={name} className={styles.tab} value={name} tabIndex={name === view ? 0 : -1}>
          {TABS[name]}
        </Tab>
      ))}
    </TabList>
  );
}
