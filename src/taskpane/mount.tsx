import { FluentProvider, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import { Pane } from "./pane";
import type { Services } from "./services";

export function mount(container: HTMLElement, services: Services): void {
  createRoot(container).render(
    <FluentProvider theme={webLightTheme}>
      <Pane services={services} />
    </FluentProvider>,
  );
}
