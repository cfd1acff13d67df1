import type { Plain } from "../../algebra/terms";
import { type Known, type KnownFunctions, NOT_AVAILABLE } from "./known";

const ofTests = (work: (tests: boolean[]) => boolean): Known => [
  "L+",
  (tests: number[]) => (tests.length === 0 ? NaN : work(tests.map(Boolean))),
];

const ofKind = (kind: string): Known => ["e", (value: Plain) => typeof value === kind && !Number.isNaN(value)];

export const LOGIC = {
  TRUE: ["", () => true],
  FALSE: ["", () => false],
  NA: ["", () => NOT_AVAILABLE],
  NOT: ["v", (test: Plain) => (typeof test === "string" ? undefined : !test)],
  AND: ofTests((tests) => tests.every(Boolean)),
  OR: ofTests((tests) => tests.some(Boolean)),
  XOR: ofTests((tests) => tests.filter(Boolean).length % 2 === 1),
  N: ["v", (value: Plain) => (typeof value === "string" ? 0 : Number(value))],
  ISNUMBER: ofKind("number"),
  ISTEXT: ofKind("string"),
  ISLOGICAL: ofKind("boolean"),
  ISNONTEXT: ["e", (value: Plain) => typeof value !== "string"],
  ISBLANK: ["e", (value: Plain) => value === null],
  ISEVEN: ["x", (x: number) => Math.trunc(x) % 2 === 0],
  ISODD: ["x", (x: number) => Math.trunc(x) % 2 !== 0],
  COUNTBLANK: ["E", (values: Plain[]) => values.filter((value) => value === null || value === "").length],
} satisfies KnownFunctions;
