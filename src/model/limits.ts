import { refuse } from "./formula-error";

const LIMITS = {
  variables: 10_000,
  constraints: 10_000,
  rows: 30_000,
  "risk lines": 1_000,
  cells: 5_000_000,
  points: 10_000,
  units: 5_000,
  "result cells": 20_000_000,
} as const;

/** A long list may have few constraints: a basis is as large as the lesser count, and takes its square in memory. */
export function enforceBasisLimit(argument: string, variables: number, constraints: number): void {
  if (variables > LIMITS.variables) enforceLimit(argument, constraints, "constraints");
}

export function enforceLimit(argument: string, count: number, what: keyof typeof LIMITS): void {
  if (count <= LIMITS[what]) return;
  const [given, most] = [count, LIMITS[what]].map((value) => value.toLocaleString("en-US"));
  refuse(`${argument} has ${given} ${what}; the limit is ${most}.`);
}

/** The most variables, and the most constraints, that Swarup's method takes: it goes one pivot at a time. */
export const SWARUP_SIZE = 500;
