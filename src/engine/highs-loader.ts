// HiGHS is 3.5 MB of WebAssembly, so it is fetched only when a model turns out to need it.
import { highsEngine } from "./highs";
import type { Engine } from "./port";

let wasmUrl: string | undefined;
let loaded: Engine | undefined;
let loading: Promise<Engine | undefined> | undefined;

/** Says where the wasm is served from. Node finds it by itself. */
export function locateHighs(url: string): void {
  wasmUrl = url;
}

async function load(): Promise<Engine | undefined> {
  try {
    const { default: start } = await import("highs");
    const url = wasmUrl;
    loaded = highsEngine(await start(url === undefined ? {} : { locateFile: () => url }));
  } catch {
    // The call goes on without HiGHS and says so if that matters. The next call tries again.
    loading = undefined;
  }
  return loaded;
}

class HighsNeeded extends Error {}

/**
 * Runs synchronous `work`, which asks for HiGHS if and when it needs it, and gets undefined if it cannot be
 * loaded. The first such request abandons the work, which starts again after the load.
 */
export async function withHighs<Result>(work: (highs: () => Engine | undefined) => Result): Promise<Result> {
  try {
    return work(() => {
      if (!loaded) throw new HighsNeeded();
      return loaded;
    });
  } catch (error) {
    if (!(error instanceof HighsNeeded)) throw error;
  }
  const engine = await (loading ??= load());
  return work(() => engine);
}
