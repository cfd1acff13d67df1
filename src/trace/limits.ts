// Where tracing stops: at something that it cannot follow, at a sheet that it has not been given, or at a limit of size.
import { type Area, nameOf } from "../workbook/area";

/** Its message is a whole sentence that names the cell in the way. */
export class Untraceable extends Error {
  constructor(
    message: string,
    readonly cell?: Area,
  ) {
    super(message);
  }
}

export class TraceTimeout extends Untraceable {}

export class SheetNeeded extends Error {
  constructor(readonly sheet: string) {
    super(sheet);
  }
}

const TRACE_LIMITS = {
  "changing cells": 10_000,
  limits: 10_000,
  bends: 20_000,
  "formulas on the way to its goal and limits": 200_000,
  "formulas in one chain": 20_000,
  "names in one chain": 300,
  "cells in the ranges that its formulas read": 20_000_000,
  "terms to work out": 10_000_000,
} as const;

export function enforceTraceLimit(count: number, what: keyof typeof TRACE_LIMITS, cell?: Area): void {
  if (count <= TRACE_LIMITS[what]) return;
  const place = cell ? `, as far as ${nameOf(cell)}` : "";
  throw new Untraceable(
    `The model has more than the ${TRACE_LIMITS[what].toLocaleString("en-US")} ${what} that can be read${place}.`,
    cell,
  );
}

/** How many cells and terms may go to checking saved values that nothing casts doubt on. */
const SPARE_TERMS = 500_000;

let [terms, spareTerms] = [0, SPARE_TERMS];
let clock = { seconds: Infinity, deadline: Infinity, termsSinceLook: 0 };

/** `spent` of the seconds have gone already. */
export function startTrace(seconds = Infinity, spent = 0): void {
  [terms, spareTerms] = [0, SPARE_TERMS];
  clock = { seconds, deadline: performance.now() + 1000 * (seconds - spent), termsSinceLook: 0 };
}

export function enforceTimeLimit(cell?: Area): void {
  clock.termsSinceLook = 0;
  if (performance.now() <= clock.deadline) return;
  const place = cell ? `, at ${nameOf(cell)}` : "";
  throw new TraceTimeout(
    `The time limit of ${clock.seconds} s ran out while the formulas were being read${place}.`,
    cell,
  );
}

/** Running totals make work that grows with the square of their length, which no count of cells would show. */
export function spendTerms(count: number): void {
  enforceTraceLimit((terms += count), "terms to work out");
  if ((clock.termsSinceLook += count) > 10_000) enforceTimeLimit();
}

/** Work that the model can do without has an allowance of its own. Undefined once that is spent. */
export function ifAffordable<T>(cells: number, work: () => T): T | undefined {
  if (cells > spareTerms) return undefined;
  const [spent, most] = [terms, TRACE_LIMITS["terms to work out"]];
  terms = most - spareTerms + cells;
  try {
    return work();
  } catch (error) {
    if (terms > most) return undefined;
    throw error;
  } finally {
    [terms, spareTerms] = [spent, most - terms];
  }
}
