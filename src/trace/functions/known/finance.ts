import { listOf } from "../../../model/model";
import { type Known, type KnownFunctions, library, total } from "./known";

const MOST_PERIODS = 10_000;

const isLoan = (rate: number, periods: number, timing = 0): boolean =>
  rate > -1 && periods > 0 && (timing === 0 || timing === 1);

const annuity = (name: string): Known => [
  "nnn?nn",
  library(name, (rate: number, periods: number, _: number, __?: number, timing?: number) =>
    isLoan(rate, periods, timing),
  ),
];

const payment = (name: string): ((...args: [number, number, number, number, number?, number?]) => unknown) =>
  library(
    name,
    (rate: number, period: number, periods: number, _: number, __?: number, timing?: number) =>
      isLoan(rate, periods, timing) && Number.isInteger(period) && period >= 1 && period <= periods,
  );

const cumulative = (name: string): Known => [
  "nnniin",
  (rate: number, periods: number, loan: number, first: number, last: number, timing: number) => {
    if (!(rate > 0 && loan > 0 && first <= last && last - first < MOST_PERIODS)) return undefined;
    const parts = listOf(last - first + 1, (k) => payment(name)(rate, first + k, periods, loan, 0, timing));
    return parts.every((part) => typeof part === "number") ? total(parts) : undefined;
  },
];

/**
 * The rate at which flows at these times are worth 0. Only flows that change sign once have just one, and Excel's
 * search may miss one that is far from the usual.
 */
function rateOfReturn(flows: readonly number[], times: readonly number[]): number | undefined {
  const signs = flows.map(Math.sign).filter((sign) => sign !== 0);
  if (signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length !== 1) return undefined;
  const signAt = (rate: number): number => Math.sign(total(flows.map((flow, k) => flow / (1 + rate) ** times[k])));
  let [low, high] = [-0.4, 4];
  if (signAt(low) === signs[0] || signAt(high) !== signs[0]) return undefined;
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (signAt(middle) === signs[0]) high = middle;
    else low = middle;
  }
  return low;
}

function rate(periods: number, each: number, now: number, last = 0, timing = 0): number | undefined {
  if (!isLoan(0, periods, timing) || !Number.isInteger(periods) || periods > MOST_PERIODS) return undefined;
  const flows = listOf(periods + 1, (k) => (k === (timing ? periods : 0) ? 0 : each));
  flows[0] += now;
  flows[periods] += last;
  return rateOfReturn(flows, [...flows.keys()]);
}

const isWearing = (cost: number, salvage: number, life: number, period: number): boolean =>
  salvage >= 0 && cost > salvage && Number.isInteger(life) && Number.isInteger(period) && period >= 1 && period <= life;

export const FINANCE = {
  PMT: annuity("PMT"),
  PV: annuity("PV"),
  FV: annuity("FV"),
  IPMT: ["nnnn?nn", payment("IPMT") as Known[1]],
  PPMT: ["nnnn?nn", payment("PPMT") as Known[1]],
  CUMIPMT: cumulative("IPMT"),
  CUMPRINC: cumulative("PPMT"),
  NPER: [
    "nnn?nn",
    library("NPER", (interest: number, _: number, __: number, ___?: number, timing?: number) =>
      isLoan(interest, 1, timing),
    ),
  ],
  RATE: ["nnn?nnn", rate],
  IRR: ["N?n", (flows: number[]) => rateOfReturn(flows, [...flows.keys()])],
  XIRR: [
    "FD?n",
    (flows: number[], days: number[]) =>
      flows.length === days.length && flows[0] !== 0 && days.every((day, k) => k === 0 || day >= days[k - 1])
        ? rateOfReturn(
            flows,
            days.map((day) => (day - days[0]) / 365),
          )
        : undefined,
  ],
  MIRR: [
    "Nnn",
    (flows: number[], borrowing: number, lending: number) => {
      const last = flows.length - 1;
      const paid = total(flows.map((flow, k) => Math.max(-flow, 0) / (1 + borrowing) ** k));
      const earned = total(flows.map((flow, k) => Math.max(flow, 0) * (1 + lending) ** (last - k)));
      return paid > 0 && earned > 0 && borrowing > -1 && lending > -1 ? (earned / paid) ** (1 / last) - 1 : undefined;
    },
  ],
  EFFECT: ["ni", (nominal: number, n: number) => (nominal > 0 && n >= 1 ? (1 + nominal / n) ** n - 1 : NaN)],
  NOMINAL: ["ni", (effect: number, n: number) => (effect > 0 && n >= 1 ? n * ((1 + effect) ** (1 / n) - 1) : NaN)],
  RRI: ["nnn", library("RRI", (...all: number[]) => all.every((x) => x > 0))],
  PDURATION: ["nnn", library("PDURATION", (...all: number[]) => all.every((x) => x > 0))],
  SLN: ["nnn", (cost: number, salvage: number, life: number) => (cost - salvage) / life],
  SYD: ["nnnn", library("SYD", isWearing)],
  DB: ["nnnn", library("DB", isWearing)],
  DDB: [
    "nnnn?n",
    library(
      "DDB",
      (cost: number, salvage: number, life: number, period: number, factor: number = 2) =>
        isWearing(cost, salvage, life, period) && factor > 0 && factor < life,
    ),
  ],
} satisfies KnownFunctions;
