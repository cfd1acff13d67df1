import { type BrandVariants, createDarkTheme, createLightTheme, type Theme } from "@fluentui/react-components";
import { createContext, useMemo, useSyncExternalStore } from "react";
import type { Host } from "../../inspect/services";

/** Shades around Excel's green, from darkest to lightest. */
const GREENS: BrandVariants = {
  10: "#02150a",
  20: "#04220f",
  30: "#063018",
  40: "#083e20",
  50: "#0a4d28",
  60: "#0c5c30",
  70: "#0e6b38",
  80: "#107c41",
  90: "#2b9155",
  100: "#52b377",
  110: "#6cc28c",
  120: "#88cfa2",
  130: "#a3dbb7",
  140: "#bde6cb",
  150: "#d5efde",
  160: "#ebf7ef",
};

const [LIGHT, DARK] = [createLightTheme(GREENS), createDarkTheme(GREENS)];
const FORCED = "(forced-colors: active)";

export interface Look {
  readonly theme: Theme;
  readonly isDark: boolean;
  /** True in a high-contrast theme, where the browser recolours everything but a canvas. */
  readonly isForced: boolean;
}

export const LookContext = createContext<Look>({ theme: LIGHT, isDark: false, isForced: false });

/** Excel has no event for a change of theme, so the pane also looks whenever it gains the focus. */
function subscribe(onChange: () => void): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  const queries = [FORCED, "(prefers-color-scheme: dark)"].map((query) => matchMedia(query));
  for (const query of queries) query.addEventListener("change", onChange, { signal });
  addEventListener("focus", onChange, { signal });
  return () => controller.abort();
}

export function useLook(host: Host): Look {
  const isDark = useSyncExternalStore(subscribe, host.isDark);
  const isForced = useSyncExternalStore(subscribe, () => matchMedia(FORCED).matches);
  return useMemo(() => ({ theme: isDark ? DARK : LIGHT, isDark, isForced }), [isDark, isForced]);
}
