// What a name says about the figures beside it, in the common languages: a total, an average, a result or a remark.
import { memoized, memoizedByText } from "../recall";
import { visibleText } from "./cells";

export type LabelMeaning = "total" | "average" | "result";

export interface Label {
  readonly meaning: LabelMeaning;
  /** True for "Grand total", which says nothing else. False for "North total", and so for "Total rebuild". */
  readonly isPlain: boolean;
  /** True for a word such as Combined, which as well names a product. */
  readonly isHint?: boolean;
}

/** Lower case, without accents or vowel marks. */
export function wordsIn(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const bare = visibleText(text).normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase();
  return bare.match(/[\p{L}∑ø⌀]+|\d+/gu) ?? [];
}

const setOf = (words: string): Set<string> => new Set(wordsIn(words));

const SUBTOTALS = "subtotal subtotals zwischensumme teilergebnis subtotale subtotaal delsumma 小計 小计 소계";
const TOTALS = `${SUBTOTALS} total totals grandtotal sum sums tot ttl Σ ∑ summe gesamt gesamtsumme gesamtergebnis
  insgesamt totaux somme totales totais suma soma totale totali somma totaal eindtotaal totalt summa
  totalsumma ialt yhteensä razem ogółem łącznie celkem součet spolu összesen ukupno skupaj toplam
  σύνολο итого итог всего сумма разом всього усього общо المجموع مجموع الإجمالي إجمالي סהכ कुल योग รวม
  jumlah tổng 合計 総計 計 集計 合计 总计 總計 总和 汇总 합계 총계`;

/** What is left of a limit, and the words for it that may as well name a product. */
const SLACK = "slack unused schlupf holgura folga остаток";
const SLACK_HINTS = "remaining remainder surplus left leftover spare difference";

const MEANINGS: Record<LabelMeaning, Set<string>> = {
  result: setOf(`${SLACK} used usage lhs sumproduct consumed utilised utilized verbraucht verbrauch genutzt
    summenprodukt utilisé utilisés utilisée consommé sommeprod usado usados utilizado utilizados
    sumaproducto usato utilizzato gebruikt verbruikt använt brugt brukt käytetty wykorzystane
    zużycie kullanılan использовано 使用量 已用 사용량`),
  total: setOf(TOTALS),
  average: setOf(`average averages avg mean median mittelwert durchschnitt ø ⌀ moyenne médiane promedio mediana
    gemiddelde gemiddeld medel medelvärde gennemsnit gjennomsnitt keskiarvo średnia průměr átlag ortalama среднее
    المتوسط 平均 平均値 平均值 평균`),
};

const MEANING_OF = new Map(
  (Object.keys(MEANINGS) as LabelMeaning[]).flatMap((meaning) =>
    [...MEANINGS[meaning]].map((word) => [word, meaning] as const),
  ),
);

/** Words that leave a label plain, as in "Total général" and "Amount used". */
const FILLERS = setOf(`grand sub overall all of the row column amount resources resource weighted general geral sous
  generale complessivo parziale parcial gran genel ara общий cộng końcowa`);

/** These may head results, but as well name a product: Media is also Spanish for an average. */
const HINTS = new Map<string, LabelMeaning>([
  ...[...setOf(`${SLACK_HINTS} actual achieved value result results ist`)].map((word) => [word, "result"] as const),
  ...[...setOf("all everything overall combined together alle tous todos")].map((word) => [word, "total"] as const),
  ["media", "average"],
]);

/** These do so only when they stand alone: "Plan B" is a product. */
const LONE_HINTS = setOf("spent current plan planned ytd now today allocated committed taken");

/** Labels of several words, none of which says it alone. */
const PHRASES = new Map<string, LabelMeaning>([
  ["lefthandside", "result"],
  ["leftside", "result"],
  ["lhs", "result"],
  ["ialt", "total"],
  ["סהכ", "total"],
]);

/** Chinese, Japanese and Korean put no space between a group's name and its word for a total. */
const JOINED_TOTAL = /[合小総总總][計计]|[합소총]계/;

export const labelOf = memoizedByText((name): Label | undefined => {
  const words = wordsIn(name);
  const phrase = PHRASES.get(words.join(""));
  if (phrase) return { meaning: phrase, isPlain: true };
  const meanings = words.map((word) => MEANING_OF.get(word));
  const meaning = meanings.includes("result") ? "result" : meanings.find(Boolean);
  if (meaning) return { meaning, isPlain: words.every((word, k) => meanings[k] ?? FILLERS.has(word)) };
  if (JOINED_TOTAL.test(name)) return { meaning: "total", isPlain: false };
  const hint = words.length === 1 && LONE_HINTS.has(words[0]) ? "result" : HINTS.get(words[0]);
  return hint && { meaning: hint, isPlain: false, isHint: true };
});

export const labelsOf = memoized((names: readonly (string | undefined)[]): readonly (Label | undefined)[] =>
  names.map((name) => (name === undefined ? undefined : labelOf(name))),
);

/** The places of the names that have a label. */
export const labelledAmong = memoized((names: readonly (string | undefined)[]): readonly number[] =>
  labelsOf(names).flatMap((label, k) => (label ? k : [])),
);

function startsWithOneOf(words: string): (name: string) => boolean {
  const set = setOf(words);
  return (name) => set.has(wordsIn(name)[0]);
}

export const headsUnits = startsWithOneOf(`unit units uom measure currency einheit einheiten unité unités unidad
  unidades unidade unità eenheid enhet enhed yksikkö jednostka birim ед единица 単位 单位 단위`);

export const headsRemarks = startsWithOneOf(`note notes comment comments remark remarks source sources description owner
  ref reference memo notiz notizen anmerkung anmerkungen bemerkung bemerkungen kommentar quelle remarque remarques
  commentaire commentaires nota notas comentario comentarios observaciones observações opmerking opmerkingen uwagi
  примечание примечания комментарий 備考 备注 비고`);

const LIST_HEADINGS = setOf(`name names unit units dmu dmus id code branch branches store stores shop site sites office
  hospital school bank company firm plant depot location region team department outlet clinic country city year
  filiale standort einheit jahr nom agence magasin année nombre sucursal tienda año nome filial loja naam vestiging
  филиал название 店舗 支店 名称 门店`);

/** True for what stands over a list of names, such as "Branch name", and false for "Branch 1". */
export function headsNames(name: string): boolean {
  const words = wordsIn(name);
  return words.length > 0 && words.every((word) => LIST_HEADINGS.has(word));
}

const STARTS_WITH_TOTAL = new RegExp(`^\\s*(?:grand |sub-)?(?:${TOTALS.replace(/\s+/g, "|")})(?![a-z])`, "i");

/** Quicker than `labelOf`, for a column of thousands of cells. */
export const startsWithTotal = (text: string): boolean => STARTS_WITH_TOTAL.test(text);

function hasOneOf(words: string): (name: string) => boolean {
  const set = setOf(words);
  return (name) => wordsIn(name).some((word) => set.has(word));
}

const hasSubtotal = hasOneOf(SUBTOTALS);

export const saysSubtotal = (name: string): boolean => hasSubtotal(name.replace(/(?:sub|sous).(?=total)/i, "sub"));

export const saysSlack = hasOneOf(`${SLACK} ${SLACK_HINTS} slacks remains leftovers spares differences differenz`);

/** Several things sold as one, whose figures may well be their sum. */
export const saysBundle = hasOneOf("bundle pack package combo kit set suite box hamper deal bündel paket lot paquete");

/** What people note over a list, beside a number. */
export const saysAssumption = hasOneOf(`rate rates year date period version weight weights weighting factor threshold
  hurdle inflation discount tax vat fx horizon headcount assumption assumptions scenario`);

/** "of which phase 1" repeats a part of the row over it. */
export const saysPart = (name: string): boolean => /^\W*(?:of which|thereof|davon|dont|waarvan)\b/i.test(name);

/** What a pivot table writes over its names and figures. */
export const headsPivot = (heading: string): boolean =>
  /^(?:row labels|zeilenbeschriftungen|étiquettes de lignes|etiquetas de fila|sum of .*|summe von .*|somme de .*|suma de .*)$/i.test(
    heading,
  );

const WHOLES = setOf(`portfolio company group network business organisation organization firm chain programme program
  whole entire consolidated combined national nationwide worldwide global net cost spend budget investment capex value
  year annual fy ytd above list item project branch store site region unit product konzern unternehmen ensemble`);

const singular = (word: string): string => word.replace(/ies$/, "y").replace(/(ch|sh|ss|x)es$|(^|[^s])s$/, "$1$2");

/** True for "Total portfolio", "All branches" and "Whole network", which name no one thing as "Total rebuild" does. */
export function speaksOfAll(name: string, headings: readonly string[]): boolean {
  const words = wordsIn(name).filter((word) => !/^(?:19|20)\d\d$|^for$/.test(word));
  const isSummary = (word: string): boolean => MEANING_OF.has(word) || HINTS.get(word) === "total";
  // "Project 7" is one project, but "Project total" is all of them.
  if (!words.some(isSummary) && /\d/.test(name)) return false;
  const own = new Set(headings.flatMap(wordsIn).map(singular));
  const isWhole = (word: string): boolean => WHOLES.has(singular(word)) || own.has(singular(word));
  return words.length > 0 && words.every((word) => isSummary(word) || FILLERS.has(word) || isWhole(word));
}

export type Statistic = "highest" | "lowest" | "count" | "spread";

const STATISTICS: Record<Statistic, RegExp> = {
  highest: /^(?:max|maximum|maximo|massimo|highest|largest|high|best|peak)$/,
  lowest: /^(?:min|minimum|minimo|lowest|smallest|low|worst)$/,
  count: /^(?:counta?|n|number|no|anzahl|nombre|recuento|aantal)$/,
  spread: /^(?:stdev[ps]?|stddev|std|sd|standarddeviation|variance|var|range|spread|mode|standardabweichung)$/,
};

/** What "Max", "Lowest cost" or "Count of projects" would be as a footer. "Count Basie" is none. */
export function statisticOf(name: string, headings: readonly string[]): Statistic | undefined {
  const words = wordsIn(name);
  const kindOf = (text: string): Statistic | undefined =>
    (Object.keys(STATISTICS) as Statistic[]).find((kind) => STATISTICS[kind].test(text));
  const first = kindOf(words[0] ?? "");
  return kindOf(words.join("")) ?? (first && speaksOfAll(words.slice(1).join(" "), headings) ? first : undefined);
}

const DEMANDS = `demand demands required requirement requirements needed need needs available availability capacity
  limit limits rhs bedarf nachfrage benötigt verfügbar kapazität demande besoin besoins requis demanda requerido`;
const DEMAND_HINTS = "budget target goal supply stock order orders ordered min minimum max maximum cap quota";
const [saysDemand, hintsDemand, DEMAND_WORDS] = [hasOneOf(DEMANDS), hasOneOf(DEMAND_HINTS), setOf(DEMANDS)];

/** How surely a name says that its figures are limits: "Total demand" is plain, "On demand" and "Budget" are hints. */
export function demandIn(name: string): "plain" | "hint" | undefined {
  if (!saysDemand(name)) return hintsDemand(name) ? "hint" : undefined;
  const isPlain = (word: string): boolean =>
    DEMAND_WORDS.has(word) || MEANING_OF.has(word) || FILLERS.has(word) || hintsDemand(word);
  return wordsIn(name).every(isPlain) ? "plain" : "hint";
}
