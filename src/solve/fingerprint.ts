// What a solve depends on. Remembered results and accepted plans are both matched by it.
import type { Model } from "../model/model";
import { sameNumbers } from "../sparse";

type FieldData = Float64Array | Int32Array | readonly (string | number)[];

/** Has every field, so that the compiler asks about a new one. Null for those that no plan depends on. */
const PARTS: { readonly [Field in keyof Required<Model>]: ((model: Model) => FieldData[]) | null } = {
  sense: ({ sense }) => [[sense]],
  alpha: ({ alpha }) => [[alpha]],
  beta: ({ beta }) => [[beta]],
  b: ({ b }) => [b],
  c: ({ c }) => [c],
  d: ({ d }) => [d],
  lower: ({ lower }) => [lower],
  upper: ({ upper }) => [upper],
  A: ({ A }) => [A.values, A.indices, A.starts],
  risk: ({ risk }) => [risk?.covariance ?? []],
  relations: ({ relations }) => [relations],
  types: ({ types }) => [types],
  // What is solved has been through `prepare`, which has made rows of these.
  divisors: null,
  totals: null,
  secondGoals: null,
  conditions: null,
  openRows: null,
  strictRows: null,
  names: null,
  own: null,
  notes: null,
  cautions: null,
};

const READERS = Object.values(PARTS).filter((partsOf) => partsOf !== null);

function samePart(a: FieldData, b: FieldData): boolean {
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b)) return sameNumbers(a, b);
  return a.length === b.length && (a as readonly unknown[]).every((each, k) => each === b[k]);
}

export function sameModel(a: Model, b: Model): boolean {
  return READERS.every((partsOf) => {
    const others = partsOf(b);
    return partsOf(a).every((part, k) => samePart(part, others[k]));
  });
}

/** Two hashes of 32 bits each, by which another worker knows the model. */
export function hashOf(model: Model): [number, number] {
  let [first, second] = [1, 2];
  for (const part of READERS.flatMap((partsOf) => partsOf(model))) {
    const words = ArrayBuffer.isView(part)
      ? new Int32Array(part.buffer, part.byteOffset, part.byteLength / 4)
      : Int32Array.from(`${part.join()};`, (letter) => letter.charCodeAt(0));
    for (const word of words) {
      first = Math.imul(first ^ (first >>> 15) ^ word, 0x9e3779b1);
      second = Math.imul((second ^ (second >>> 13)) + word, 0x85ebca6b);
    }
  }
  return [first, second];
}
