import { useCallback, useEffect, useRef, useState } from "react";
import type { Settings } from "../../model/call/options";
import { causeOf } from "../../workbook/errors";
import type { Services } from "../../inspect/services";
import type { SettingsState } from "../../inspect/settings/settings-store";

export interface Failure {
  readonly message: string;
  readonly retry: () => void;
}

export interface SettingsControl {
  /** Undefined until the workbook has been read. */
  readonly state?: SettingsState;
  readonly status: string;
  readonly failure?: Failure;
  change(change: Partial<Settings>, onSaved?: () => void): void;
  recalculate(): void;
}

/** Reads and changes the workbook's settings, and says how that went. */
export function useSettings({ store, workbook, pool }: Services): SettingsControl {
  const [state, setState] = useState<SettingsState>();
  const [status, setStatus] = useState("");
  const [failure, setFailure] = useState<Failure>();
  // A field goes on showing a value that failed to save, so the next save has to carry it too.
  const unsaved = useRef<Partial<Settings>>({});

  const attempt = useCallback(function attempt(consequence: string, action: () => Promise<void>): void {
    setFailure(undefined);
    setStatus("");
    action().catch((error: unknown) => {
      setFailure({ message: `${consequence} ${causeOf(error)}`, retry: () => attempt(consequence, action) });
    });
  }, []);

  useEffect(() => {
    attempt("The workbook's settings could not be read.", async () => setState(await store.refresh()));
    return store.subscribe(setState);
  }, [attempt, store]);

  const recalculate = (done: string): void =>
    attempt("The workbook was not recalculated, so its results may be out of date.", async () => {
      pool.forgetAccepted();
      await workbook.recalculate();
      setStatus(done);
    });

  const change = (changed: Partial<Settings>, onSaved?: () => void): void =>
    attempt("The change was not saved, so formulas still use the earlier settings.", async () => {
      const saving = (unsaved.current = { ...unsaved.current, ...changed });
      setState(await store.save(saving));
      if (unsaved.current === saving) unsaved.current = {};
      onSaved?.();
      recalculate("Saved in this workbook.");
    });

  return { state, status, failure, change, recalculate: () => recalculate("Recalculation started.") };
}
