import { useState } from "react";
import { useServices } from "../parts/use-services";

const KEPT = new WeakMap<object, Map<string, unknown>>();
const NONE = {};

/**
 * A sweep's choices, which outlast its view: that goes whenever the pane shows another tab or another model.
 * A span that will not do is not kept, since its text goes with its fields.
 */
export function useKept<State extends { readonly span?: unknown }>(key: string): [State, (next: State) => void] {
  const { workbook } = useServices();
  if (!KEPT.has(workbook)) KEPT.set(workbook, new Map());
  const kept = KEPT.get(workbook)!;
  const [own, setOwn] = useState<{ key: string; pick: State }>();
  function keep(next: State): void {
    kept.set(key, { ...next, span: next.span ?? undefined });
    setOwn({ key, pick: next });
  }
  return [own?.key === key ? own.pick : ((kept.get(key) ?? NONE) as State), keep];
}
