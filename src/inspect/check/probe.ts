// One line of the check: what it tries, and what it should see.
import type { Sandbox } from "./sandbox";

export interface Observation {
  readonly came: string;
  /** By default, whether what came is what was expected. */
  readonly isRight?: boolean;
  /** A way of this Excel's that the product copes with. */
  readonly habit?: string;
}

export interface Probe {
  readonly title: string;
  readonly expected: string;
  /** The features that may not work if it fails. */
  readonly affects: string;
  /** It is tried only if these have passed. */
  readonly needs?: readonly Probe[];
  /** The line whose cells it goes on with. Otherwise it has rows of its own. */
  readonly continues?: Probe;
  readonly seconds?: number;
  run(sandbox: Sandbox): Promise<Observation | string>;
}

/** The host has no such thing. */
export class Lacking extends Error {}

export function offered<Tool>(tool: Tool | undefined, what: string): Tool {
  if (!tool) throw new Lacking(`The playground has no ${what}.`);
  return tool;
}
