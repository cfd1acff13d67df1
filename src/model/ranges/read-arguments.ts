import { assemble } from "../build/assemble";
import { type NumberReader, readName, readWord } from "../cells/cell-reader";
import { readCoefficients } from "../cells/coefficients";
import { cellAt, FIRST_CELL, type List, onlyCell, type Range, refuseCell, toList } from "../cells/range";
import { isStrict, RELATIONS, SENSES, TYPES } from "../cells/words";
import { checkBounds, readLimit } from "../checks";
import type { Position } from "../formula-error";
import { defaultConstraintName, defaultVariableName, listOf, type Model } from "../model";
import { interned } from "../recall";
import { type VariableInput, withoutFalseVariables } from "../rewrites/false-variables";
import { findShape } from "./argument-shape";

/** The arguments that SOLVE and MODEL share, in their order. */
export const MODEL_ARGUMENTS = [
  "c",
  "d",
  "alpha",
  "beta",
  "A",
  "b",
  "relations",
  "sense",
  "lower",
  "upper",
  "types",
] as const;

export type ModelArgument = (typeof MODEL_ARGUMENTS)[number] | "variableNames" | "constraintNames";

const isOneForAll = (list: List): boolean => list.extent.selected <= 1;
const positionIn = (list: List, index: number): Position => (isOneForAll(list) ? FIRST_CELL : list.position(index));

function readEach<Value>(list: List, count: number, read: (range: Range, position: Position) => Value): Value[] {
  if (isOneForAll(list)) return new Array<Value>(count).fill(read(list.range, FIRST_CELL));
  return listOf(count, (index) => read(list.range, list.position(index)));
}

/** Reads a model given as separate ranges. */
export function readArguments(
  rangeOf: (name: ModelArgument) => Range,
  numbers: NumberReader,
  { cannotSay }: Pick<VariableInput, "cannotSay"> = {},
): Model {
  const list = (name: ModelArgument): List => toList(rangeOf(name));
  const [c, d, b, relations] = [list("c"), list("d"), list("b"), list("relations")];
  const [lower, upper, types] = [list("lower"), list("upper"), list("types")];
  const [variableNames, constraintNames] = [list("variableNames"), list("constraintNames")];
  const [alpha, beta, sense, matrix] = [rangeOf("alpha"), rangeOf("beta"), rangeOf("sense"), rangeOf("A")];

  // A lone 0 for c or d is the paper's special case, whatever the number of variables.
  const isGiven = (each: List): boolean => !isOneForAll(each) || each.extent.needed > 0;
  const perVariable = [
    ...(isGiven(c) || isGiven(d) ? [c, d].filter(isGiven) : [c, d]),
    ...[variableNames].filter(isGiven),
    ...[lower, upper, types].filter((each) => !isOneForAll(each)),
  ];
  const perConstraint = [b, ...[constraintNames].filter(isGiven), ...(isOneForAll(relations) ? [] : [relations])];
  const { variables: n, constraints: m, sideways } = findShape(matrix, perVariable, perConstraint);

  const coefficients = (each: List): Float64Array =>
    new Float64Array(readEach(each, n, (range, position) => numbers.coefficient(range, position)));
  const bounds = (each: List, side: "lower" | "upper"): Float64Array =>
    new Float64Array(readEach(each, n, (range, position) => numbers.bound(range, position, side)));
  const givenNames = interned(readEach(variableNames, n, readName));

  const objective = {
    c: coefficients(c),
    d: coefficients(d),
    alpha: numbers.coefficient(alpha, onlyCell(alpha)),
    beta: numbers.coefficient(beta, onlyCell(beta)),
  };
  const block = { constraintLines: listOf(m, (i) => i), variableLines: listOf(n, (j) => j), sideways };
  const A = readCoefficients(matrix, block, numbers);
  const read = assemble({
    ...objective,
    A,
    b: new Float64Array(listOf(m, (i) => readLimit(b.range, b.position(i), A, i, numbers))),
    relations: readEach(relations, m, (range, position) => readWord(range, position, RELATIONS) ?? "<="),
    strictRows: listOf(m, (i) => i).filter((i) => isStrict(cellAt(relations.range, positionIn(relations, i)))),
    sense: readWord(sense, onlyCell(sense), SENSES) ?? "max",
    lower: bounds(lower, "lower"),
    upper: bounds(upper, "upper"),
    types: readEach(types, n, (range, position) => readWord(range, position, TYPES) ?? "continuous"),
    names: {
      numerator: "Numerator",
      denominator: "Denominator",
      variables: givenNames.map((name, j) => name ?? defaultVariableName(j)),
      constraints: readEach(constraintNames, m, readName).map((name, i) => name ?? defaultConstraintName(i)),
    },
  });
  const settings = { lower, upper, types };
  const { model, kept } = withoutFalseVariables(read, {
    names: givenNames,
    shared: (["lower", "upper", "types"] as const).filter((key) => isOneForAll(settings[key])),
    cannotSay,
    refuse: (j, cause) => refuseCell(c.range, positionIn(c, j), cause),
  });
  checkBounds(model, (side, j) => [settings[side].range, positionIn(settings[side], kept[j])]);
  return model;
}
