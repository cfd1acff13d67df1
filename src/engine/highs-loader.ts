// HiGHS is 3.5 MB of WebAssembly, so it is fetched only when a model turns out to need it.
import { highsEngine } from "./highs";
import type { Engine } from "./port";
import type { Clock } from "./stops";

let wasmUrl: string | undefined;
let loaded: Engine | undefined;
let loading: Promise<Engine | undefined> | undefined;

/** Says where the wasm is served from. Node finds it by itself. */
export function locateHighs(url: string): void {
  wasmUrl = url;
}

/** The next call that needs HiGHS loads it afresh. */
function forget(): void {
  loaded = loading = undefined;
}

async function load(): Promise<Engine | undefined> {
  try {
    const { default: start } = await import("highs");
    const url = wasmUrl;
    const quiet = { printErr: (): void => undefined };
    loaded = highsEngine(await start(url === undefined ? quiet : { ...quiet, locateFile: () => url }), forget);
  } catch {
    // The call goes on without HiGHS, and says so if that matters.
    forget();
  }
  return loaded;
}

class HighsNeeded extends Error {}

/**
 * Runs synchronous `work`, which asks for HiGHS if and when it needs it, and gets undefined if it cannot be
 * loaded. The first such request abandons the work, which starts again after the load. The clock stands
 * still for the load alone, so that a slow download does not use up a formula's time.
 */
export async function withHighs<Result>(
  work: (highs: () => Engine | undefined) => Result,
  clock?: Clock,
): Promise<Result> {
  const ready = loaded;
  try {
    return work(() => {
      if (!ready) throw new HighsNeeded();
      return ready;
    });
  } catch (error) {
    if (!(error instanceof HighsNeeded)) throw error;
  }
  loading ??= load();
  const engine = await (clock?.pausedFor(loading) ?? loading);
  return work(() => engine);
}
