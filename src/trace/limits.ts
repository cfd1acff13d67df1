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

export class SheetNeeded extends Error {
  constructor(readonly sheet: string) {
    super(sheet);
  }
}

export const TRACE_LIMITS = {
  "changing cells": 10_000,
  limits: 10_000,
  "formulas on the way to its goal and limits": 200_000,
  "formulas in one chain": 20_000,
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

let terms = 0;

export function resetTerms(): void {
  terms = 0;
}

/** Running totals make work that grows with the square of their length, which no count of cells would show. */
export function spendTerms(count: number): void {
  enforceTraceLimit((terms += count), "terms to work out");
}
