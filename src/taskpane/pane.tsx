import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { ActivityBar } from "./activity-bar";
import type { Services } from "./services";
import { SettingsView } from "./settings/settings-view";

const useStyles = makeStyles({
  view: { padding: tokens.spacingHorizontalL },
});

/** The frame around the pane's views. */
export function Pane({ services }: { services: Services }): ReactElement {
  const styles = useStyles();
  return (
    <>
      <div className={styles.view}>
        <SettingsView services={services} />
      </div>
      <ActivityBar pool={services.pool} />
    </>
  );
}
