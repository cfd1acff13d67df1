// The right answer by brute force in exact arithmetic: list every corner and every endless direction of the
// region, and read the contract's statuses off them. It uses no simplex method and no iteration.
import { dot, ONE, Q, ZERO } from "./rational";

/** The one solution of rows·x = limits, if there is exactly one. */
function solveSquare(rows) {
  const table = rows.map(({ a, b }) => [...a, b]);
  for (let j = 0; j < table.length; j++) {
    const at = table.findIndex((row, i) => i >= j && row[j].sign !== 0);
    if (at < 0) return undefined;
    [table[j], table[at]] = [table[at], table[j]];
    table[j] = table[j].map((value) => value.over(table[j][j]));
    for (let i = 0; i < table.length; i++) {
      const factor = table[i][j];
      if (i !== j && factor.sign !== 0) table[i] = table[i].map((value, k) => value.minus(factor.times(table[j][k])));
    }
  }
  return table.map((row) => row.at(-1));
}

function* subsets(items, size, from = 0) {
  if (size === 0) yield [];
  for (let k = from; size > 0 && k <= items.length - size; k++) {
    for (const rest of subsets(items, size - 1, k + 1)) yield [items[k], ...rest];
  }
}

function holds({ a, b, relation }, x) {
  const side = dot(a, x).compare(b);
  return side === 0 || (relation === "<=" && side < 0) || (relation === ">=" && side > 0);
}

function cornersOf(rules, fixed, n) {
  const found = [];
  for (const chosen of subsets(rules, n - fixed.length)) {
    const x = solveSquare([...fixed, ...chosen]);
    if (x && rules.every((rule) => holds(rule, x))) found.push(x);
  }
  return found;
}

const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((head) => list.map((item) => [...head, item])), [[]]);

/**
 * The region as pieces that each lie in one orthant, with every whole variable fixed, so that each piece is
 * the hull of its corners plus its directions. Whole variables need finite bounds.
 */
export function piecesOf(model) {
  const n = model.c.length;
  const unit = (j) => model.c.map((_, k) => (k === j ? ONE : ZERO));
  const rows = model.A.map((row, i) => ({ a: row.map(Q.of), b: Q.of(model.b[i]), relation: model.relations[i] }));
  const choices = model.types.map((type, j) => {
    const lower = type === "binary" ? Math.max(0, model.lower[j]) : model.lower[j];
    const upper = type === "binary" ? Math.min(1, model.upper[j]) : model.upper[j];
    const rule = (relation, limit) => (Number.isFinite(limit) ? [{ a: unit(j), b: Q.of(limit), relation }] : []);
    if (type !== "continuous") {
      const length = Math.floor(upper) - Math.ceil(lower) + 1;
      return Array.from({ length }, (_, k) => ({ fixed: rule("=", Math.ceil(lower) + k), rules: [], sign: ZERO }));
    }
    const rules = [...rule(">=", lower), ...rule("<=", upper)];
    if (rules.length > 0) return [{ fixed: [], rules, sign: Number.isFinite(lower) ? ONE : ONE.negated() }];
    return [
      { fixed: [], rules: rule(">=", 0), sign: ONE },
      { fixed: [], rules: rule("<=", 0), sign: ONE.negated() },
    ];
  });
  const level = (rule) => ({ ...rule, b: ZERO });
  return product(choices).flatMap((choice) => {
    const [fixed, rules] = [choice.flatMap((each) => each.fixed), [...rows, ...choice.flatMap((each) => each.rules)]];
    const corners = cornersOf(rules, fixed, n);
    if (corners.length === 0) return [];
    const length = { a: choice.map(({ sign }) => sign), b: ONE };
    return [{ corners, rays: fixed.length < n ? cornersOf(rules.map(level), [...fixed.map(level), length], n) : [] }];
  });
}

const largest = (values) => values.reduce((a, b) => (b.compare(a) > 0 ? b : a));

/** { status, ratio }. If Optimal, also whether plans tie, and the D that the tie rule asks for, where it asks. */
export function exactAnswer(model) {
  const pieces = piecesOf(model);
  if (pieces.length === 0) return { status: "Infeasible" };
  const [c, d] = [model.c.map(Q.of), model.d.map(Q.of)];
  const raw = pieces.flatMap(({ corners, rays }, piece) => [
    ...corners.map((x) => ({
      piece,
      x,
      corner: true,
      N: dot(c, x).plus(Q.of(model.alpha)),
      D: dot(d, x).plus(Q.of(model.beta)),
    })),
    ...rays.map((x) => ({ piece, x, corner: false, N: dot(c, x), D: dot(d, x) })),
  ]);
  const signs = new Set(raw.map(({ D }) => D.sign).filter(Boolean));
  if (signs.size !== 1) return { status: signs.size === 0 ? "Denominator is zero" : "Denominator changes sign" };

  const [dSign, sense] = [Q.of([...signs][0]), Q.of(model.sense === "max" ? 1 : -1)];
  const all = raw.map((each) => ({ ...each, N: each.N.times(dSign).times(sense), D: each.D.times(dSign) }));
  const facts = {
    bounded: all.every(({ corner }) => corner),
    positive: raw.every(({ corner, D }) => !corner || D.sign > 0),
  };
  if (all.some(({ N, D }) => D.sign === 0 && N.sign > 0)) return { status: "Unbounded", ...facts };

  const best = largest(all.filter(({ D }) => D.sign > 0).map(({ N, D }) => N.over(D)));
  const ratio = best.times(sense).toNumber();
  const level = all.filter(({ N, D }) => N.compare(best.times(D)) === 0);
  const reaches = (piece, test) => level.some((each) => each.piece === piece && test(each));
  const tied = level.filter(
    ({ piece }) => reaches(piece, ({ corner }) => corner) && reaches(piece, ({ D }) => D.sign > 0),
  );
  if (tied.length === 0) return { status: "Not attained", ratio, ...facts };

  const corners = tied.filter(({ corner }) => corner);
  const isLoss = model.sense === "max" && best.sign < 0;
  const extreme = isLoss ? largest(corners.map(({ D }) => D.negated())).negated() : largest(corners.map(({ D }) => D));
  const exists = isLoss ? extreme.sign > 0 : tied.every(({ corner, D }) => corner || D.sign === 0);
  return {
    status: "Optimal",
    ratio,
    ...facts,
    ties: tied.some(({ corner, x }) => !corner || x.some((value, j) => value.compare(corners[0].x[j]) !== 0)),
    denominator: exists ? extreme.times(dSign).toNumber() : undefined,
  };
}
