import { FluentProvider } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { createRoot } from "react-dom/client";
import { trace } from "../worker/tracing";
import { Pane } from "./pane";
import { ServicesContext } from "./parts/use-services";
import type { Services } from "../inspect/services";
import { LookContext, useLook } from "./parts/theme";

function Themed({ services }: { services: Services }): ReactElement {
  const look = useLook(services.host);
  return (
    <FluentProvider theme={look.theme} style={{ height: "100%", colorScheme: look.isDark ? "dark" : "light" }}>
      <LookContext value={look}>
        <ServicesContext value={services}>
          <Pane />
        </ServicesContext>
      </LookContext>
    </FluentProvider>
  );
}

export function mount(container: HTMLElement, services: Omit<Services, "trace">): void {
  createRoot(container).render(<Themed services={{ ...services, trace }} />);
}
