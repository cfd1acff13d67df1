// What a formula may read, as far as its text shows. A cell is a constant only if that is all of it.
import type { AstExpression, CallExpression } from "@borgar/fx";
import type { Area } from "../workbook/area";
import { partsOf } from "../workbook/formula";
import { type Fault, fault } from "./algebra/forms";
import type { CellIndex } from "./cell-index";
import {
  calledFormulaOf,
  functionNameOf,
  isExcelFunction,
  PLACE_FUNCTIONS,
  STRETCHING_FUNCTIONS,
} from "./function-names";
import { areaOf, lambdaNamed, resolve, foreignFunction, unreadableName } from "./resolve";

export interface Reach {
  readonly areas: Area[];
  /** True if it also builds a range, which only working it out can show. */
  builds: boolean;
  /** Why it may read other cells too. */
  doubt?: Fault;
  /** A function that is not Excel's, such as a macro. It is taken to read only what it is given. */
  macro?: string;
}

interface Setting {
  /** The defined name whose formula this is part of. */
  readonly name?: string;
  readonly locals: readonly string[];
  readonly isInLambda?: boolean;
  /** True where a reference says where, and its cells are not read. */
  readonly placesOnly?: boolean;
}

/** `own` is the formula's cell. */
export function reachOf(formula: string, own: Area, index: CellIndex): Reach {
  const reach: Reach = { areas: [], builds: false };
  const followed = new Set<string>();
  // A stack of our own, since a long sum is a deep tree.
  const stack: [AstExpression | null, Setting][] = [];
  let macroOfNoCells: string | undefined;

  function builds({ isInLambda }: Setting): void {
    reach.builds = true;
    if (isInLambda) reach.doubt ??= fault("builds a range inside a LAMBDA, which cannot be followed");
  }

  function reference(text: string, kind: string, { placesOnly }: Setting): void {
    const found = resolve(text, kind, own, index);
    if (typeof found === "string") {
      const key = `${placesOnly} ${found}`;
      if (followed.has(key)) return;
      followed.add(key);
      const tree = index.treeOf(found);
      if (tree) stack.push([tree, { name: text, locals: [], placesOnly }]);
      else reach.doubt ??= unreadableName(text, found);
    } else if (!("kind" in found)) {
      if (!placesOnly) reach.areas.push(found);
    } else if (!found.isInAnotherFile) reach.doubt ??= found;
  }

  function call(node: CallExpression, setting: Setting): void {
    const name = functionNameOf(node);
    if (name === "OFFSET" || name === "INDIRECT") builds(setting);
    if (STRETCHING_FUNCTIONS.has(name) && node.arguments[2]) {
      const [a, b] = [STRETCHING_FUNCTIONS.get(name)!, 2].map((k) => areaOf(node.arguments[k], own, index));
      if (!a || !b || a.rows !== b.rows || a.columns !== b.columns) builds(setting);
    }
    if (!name || isExcelFunction(node) || setting.locals.includes(name.toLowerCase())) return;
    if (lambdaNamed(name, own, index)) return reference(name, "name", setting);
    // Excel may give a name's formula in the user's language, where INDIREKT hides what INDIRECT would not.
    if (setting.name) reach.doubt ??= foreignFunction(setting.name, name);
    else reach.macro ??= name;
    if (node.arguments.every((each) => !each || each.type === "Literal")) macroOfNoCells ??= name;
  }

  const tree = index.treeOf(formula);
  if (!tree) return { ...reach, doubt: fault("cannot be read as a formula") };
  for (stack.push([tree, { locals: [] }]); stack.length > 0;) {
    const [node, setting] = stack.pop()!;
    if (!node) continue;
    const inside = { ...setting, placesOnly: false };
    let takesPlace = false;
    if (node.type === "ReferenceIdentifier") {
      if (!setting.locals.includes(node.value.toLowerCase())) reference(node.value, node.kind, setting);
    } else if (node.type === "CallExpression") {
      call(node, inside);
      takesPlace = PLACE_FUNCTIONS.test(functionNameOf(node)) || functionNameOf(node) === "OFFSET";
      stack.push([calledFormulaOf(node) ?? null, inside]);
    } else if (node.type === "BinaryExpression" && node.operator === ":") {
      builds(setting);
    } else if (node.type === "LetExpression" || node.type === "LambdaExpression") {
      const given = node.type === "LetExpression" ? node.declarations.map(({ id }) => id) : node.params;
      // A local name that hides a defined one may still be used for that one, before it is given.
      const isOwn = (name: string): boolean => typeof resolve(name, "name", own, index) !== "string";
      inside.locals = [...inside.locals, ...given.map(({ name }) => name.toLowerCase()).filter(isOwn)];
      inside.isInLambda ||= node.type === "LambdaExpression";
    }
    const parts = partsOf(node);
    for (let k = parts.length - 1; k >= 0; k--)
      stack.push([parts[k], takesPlace && k === 0 ? { ...inside, placesOnly: true } : inside]);
  }
  if (macroOfNoCells)
    reach.doubt ??= fault(`uses ${macroOfNoCells}, which is not one of Excel's functions and may read any cell`);
  return reach;
}
