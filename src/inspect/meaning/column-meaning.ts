// What a column of figures seems to be, by its heading, format and values. It decides only what is offered first.

/** `cap` is a limit on each row, and `label` a date or an ID. */
export type Topic = "gain" | "cost" | "cap" | "label" | "other";

export interface Meaning {
  readonly topic: Topic;
  /** How a limit on it starts. Undefined where the form has to ask. */
  readonly countedAs?: "total" | "average";
  readonly isPercent: boolean;
  /** True for a return on each dollar, such as ROAS. */
  readonly isPerMoney?: boolean;
}

const wordsOf = (heading: string): string[] =>
  heading
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .match(/\p{L}+|[%#/]/gu) ?? [];

function anyOf(text: string): (heading: string) => boolean {
  const known = new Set(text.split(/\s+/));
  return (heading) => wordsOf(heading).some((word) => known.has(word) || known.has(word.replace(/s$/, "")));
}

export const saysGain =
  anyOf(`npv revenue profit return benefit sale income value margin gain saving earning contribution
  yield roi roas conversion leads impact ertrag umsatz gewinn nutzen erlös recette bénéfice ingreso beneficio venta`);
export const saysCost =
  anyOf(`cost spend spent spending price investment invest capex opex outlay expense budget funding
  kosten preis aufwand coût cout prix dépense coste costo precio gasto custo`);
const saysAmount = anyOf(`hour day staff headcount fte people employee quantity qty volume tonne ton space area
  click impression reach customer client order visit unit count amount effort stunden menge heure hora`);
const saysRate = anyOf(`% pct percent percentage rate ratio share price score rating grade index avg average mean
  probability likelihood yield roi roas irr cpc cpa cpm ctr preis prix precio prozent anteil taux tasa`);
const saysLabel = anyOf("id code ref reference sku zip postcode phone date deadline datum fecha");
const saysStock = anyOf("stock capacity available demand supply bestand");
export const saysLeast = anyOf("min minimum least floor lower mindestens");
const saysCap = anyOf("max maximum most cap ceiling upper limit");
export const saysMost = (heading: string): boolean =>
  saysCap(heading) || (saysStock(heading) && !saysCost(heading) && !saysGain(heading));

export const saysQuantity = anyOf("qty quantity quantities volume unit pcs piece from break moq menge ab cantidad");
export const saysDemand = anyOf("demand need needed required requirement usage forecast bedarf besoin demanda");
export const saysToday = anyOf("today current currently now existing actual incumbent aktuell heute actuel");
export const saysFee = anyOf("fee fixed setup onboarding overhead tooling admin gebühr fixkosten frais");
export const saysSmallestOrder = (heading: string): boolean =>
  /\bmoq\b/i.test(heading) ||
  ((saysLeast(heading) || /smallest/i.test(heading)) && /order|lot|batch|buy|run/i.test(heading));
export const saysParty = anyOf(
  "supplier vendor bidder carrier contractor provider plant depot warehouse site lieferant",
);

/** False for a name such as Acme or North. */
export const namesFigure = (heading: string): boolean =>
  [saysGain, saysCost, saysAmount, saysRate].some((says) => says(heading));

const saysWhole = anyOf("total overall lifetime gesamt");
const saysNet = anyOf("npv net profit");
const PERIOD = /(?:^|\D)(?:19|20)\d\d(?!\d)|\b(?:y|yr|year|fy|q|phase|month) ?\d/i;

/** Among columns on one topic, the goal takes the highest: NPV before revenue, and a total before one year's part. */
export const standingOf = (heading: string): number =>
  2 * Number(saysNet(heading)) +
  Number(saysWhole(heading)) -
  4 * Number(PERIOD.test(heading) || saysFee(heading) || saysToday(heading));

const LABEL = /^(?:#|no|nr|num|number|rank|year|month|week|quarter|start|end|due|jahr)$|. (?:no|nr|number|#)$/;
/** A cost per year adds up as any cost does. */
const PER_ITEM = /(?:^| )(?:per|\/) (?!(?:year|yr|annum|quarter|month|mo|week|day)s?(?: |$))|^unit ./;
const PER_MONEY = /(?:\bper|\/)\s*(?:1\s*)?(?:\p{Sc}(?![\p{L}\d])|(?:dollar|euro|usd|eur|gbp)\b)|\bro(?:as|m?i)\b/iu;

/** "Cost code" is a label, and "Phone sales" and "Spend to date" are not. */
export function isLabel(heading: string, isFigure = false): boolean {
  const words = wordsOf(heading);
  const isQualified = !saysLabel(words.at(-1) ?? "") || words.at(-2) === "to";
  return LABEL.test(words.join(" ")) || (saysLabel(heading) && !(isFigure && isQualified));
}

/** True for "Max spend" and "Spend", or "Spend last year". */
export function sharesWord(cap: string, heading: string): boolean {
  const own = wordsOf(cap).filter((word) => word.length > 2 && !saysLeast(word) && !saysMost(word));
  return wordsOf(heading).some((word) => own.includes(word));
}

/** Row numbers in any order, years, or dates from 2000 to 2060 as a spreadsheet counts them. */
function looksLikeLabels(figures: readonly number[]): boolean {
  const [least, most] = [Math.min(...figures), Math.max(...figures)];
  if (least >= 36_526 && most <= 58_441) return true;
  if (!figures.every(Number.isInteger)) return false;
  const isRun = figures.length > 2 && most - least + 1 === figures.length && new Set(figures).size === figures.length;
  return isRun || (least >= 1980 && most <= 2060);
}

/** `shownAs` is what the cells' own format or text says, which counts for more than a heading. */
export function meaningOf(
  heading: string,
  figures: readonly number[],
  shownAs?: "percent" | "money" | "date",
): Meaning {
  const areFractions = figures.every((figure) => Math.abs(figure) <= 1) && !figures.every(Number.isInteger);
  const isPerItem = PER_ITEM.test(wordsOf(heading).join(" "));
  const isPerMoney = PER_MONEY.test(heading);
  const isRate = saysRate(heading) || isPerMoney || shownAs === "percent" || (isPerItem && saysCost(heading));
  const isAmount = saysGain(heading) || saysCost(heading) || saysAmount(heading);
  const isCap = saysLeast(heading) || saysMost(heading);
  const isFigure = isRate || isAmount || isCap;
  const seemsLabel = isLabel(heading, isFigure) || (!isFigure && looksLikeLabels(figures));
  if (shownAs ? shownAs === "date" : seemsLabel) return { topic: "label", isPercent: false };
  const topic = isCap ? "cap" : isPerMoney ? "gain" : saysCost(heading) ? "cost" : saysGain(heading) ? "gain" : "other";
  // A Return of 0.4 is as likely in millions as it is 40%, and hours per unit are limited both ways.
  const isUnclear = isPerItem || isAmount === areFractions;
  const countedAs = isRate ? "average" : isUnclear ? undefined : isAmount ? "total" : "average";
  const isPercent = shownAs ? shownAs === "percent" : areFractions && countedAs === "average" && topic !== "cost";
  return { topic, countedAs, isPercent, isPerMoney };
}
