// A limit typed as $4M, on a column whose figures are in millions, is 4.
import { isShortened, shifted, splitAmount } from "../../model/cells/amounts";
import { measureNamed, type Survey } from "../list/survey";

export interface Scale {
  readonly power: number;
  readonly word: string;
}

const SCALES: readonly (Scale & { readonly spelling: RegExp })[] = [
  { power: 9, word: "billions", spelling: /billion|(?:^|[^\p{L}]|usd|eur|gbp|chf)bn?(?:$|[^\p{L}]|usd|eur|gbp|chf)/iu },
  {
    power: 6,
    word: "millions",
    spelling: /million|(?:^|[^\p{L}&]|usd|eur|gbp|chf)(?:mm?|mn|mio)(?:$|[^\p{L}&]|usd|eur|gbp|chf)/iu,
  },
  {
    power: 3,
    word: "thousands",
    spelling: /thousand|(?:^|[^\d,.])000(?!\d)|(?:^|[^\p{L}]|usd|eur|gbp|chf)k(?:$|[^\p{L}]|usd|eur|gbp|chf)/iu,
  },
];

/** Undefined for a column in plain units, and "unclear" where the list may or may not say otherwise of it. */
export function scaleOf(list: Survey, heading: string | undefined): Scale | "unclear" | undefined {
  const { choices } = list;
  const numberColumn = measureNamed(list, heading);
  const said = numberColumn && choices.scaleOf(numberColumn);
  if (!said || choices.all.some((j) => isShortened(choices.cell(j, numberColumn)))) return undefined;
  const isOwn = choices.range.grid
    .slice(choices.headerRow, choices.rows[0])
    .some((row) => row[numberColumn.index] === said);
  const isMoney = numberColumn.topic === "cost" || numberColumn.topic === "gain";
  // A title's "$M" is not about hours, and (m) over a length is metres.
  if (!isMoney && (!isOwn || /[([](?:mm?|b)[)\]]/.test(said))) return "unclear";
  const found = SCALES.filter(({ spelling }) => spelling.test(said));
  return found.length === 1 ? found[0] : "unclear";
}

/** The scale that an amount must be brought to. Only a shortened one says that it is not on that scale already. */
export function scaleFor(text: string | undefined, list: Survey, heading: string | undefined): Scale | undefined {
  const scale = splitAmount(text ?? "") && scaleOf(list, heading);
  return scale === "unclear" ? undefined : scale;
}

export const onScale = (amount: number, scale: Scale | undefined): number =>
  scale ? shifted(amount, -scale.power) : amount;
