// Code that many models do without is fetched only when one needs it.
import { unavailable } from "../model/formula-error";

class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super();
  }
}

/** A module for synchronous work that runs under `withCodeOnDemand`. */
export function onDemand<Module>(fetch: () => Promise<Module>): () => Module {
  let loaded: Module | undefined;
  return () => {
    if (loaded) return loaded;
    throw new NotLoaded(async () => void (loaded = await fetch()));
  };
}

/** Work that asks for a module which is not there yet is abandoned, and starts again after the load. */
export async function withCodeOnDemand<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    await error.load().catch(() => {
      const message = "A part of the solver could not be loaded; check the connection and enter the formula again.";
      throw unavailable("Numerical trouble", message);
    });
    return withCodeOnDemand(work);
  }
}
