import { Observable } from "./observable";

/** Most requests are answered sooner, and a notice would only flicker. */
const SLOW_AFTER_MS = 1_000;

/** True while the spreadsheet has left some request unanswered for long enough that the user would wonder. */
export class Waiting extends Observable<boolean> {
  private readonly slow = new Set<Promise<unknown>>();

  constructor() {
    super(false);
  }

  async for<Result>(request: Promise<Result>): Promise<Result> {
    const timer = setTimeout(() => this.set(this.slow.add(request).size > 0), SLOW_AFTER_MS);
    try {
      return await request;
    } finally {
      clearTimeout(timer);
      if (this.slow.delete(request)) this.set(this.slow.size > 0);
    }
  }
}
