// What a name says about the figures beside it, in the common languages: a total, an average, a result or a remark.
import { visibleText } from "./cells";

export type Meaning = "total" | "average" | "result";

export interface Label {
  readonly meaning: Meaning;
  /** True for "Grand total", which says nothing else. False for "North total", and so for "Total rebuild". */
  readonly isPlain: boolean;
  /** True for a word such as Combined, which as well names a product. */
  readonly isHint?: boolean;
}

/** Lower case, without accents or vowel marks. */
function wordsIn(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const bare = visibleText(text).normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase();
  return bare.match(/[\p{L}∑ø⌀]+|\d+/gu) ?? [];
}

const setOf = (words: string): Set<string> => new Set(wordsIn(words));

const MEANINGS: Record<Meaning, Set<string>> = {
  result: setOf(`used usage lhs slack sumproduct unused consumed utilised utilized verbraucht verbrauch genutzt schlupf
    summenprodukt utilisé utilisés utilisée consommé sommeprod usado usados utilizado utilizados holgura folga
    sumaproducto usato utilizzato gebruikt verbruikt använt brugt brukt käytetty wykorzystane zużycie kullanılan
    использовано остаток 使用量 已用 사용량`),
  total: setOf(`total totals subtotal subtotals grandtotal sum sums tot ttl Σ ∑ summe gesamt gesamtsumme gesamtergebnis
    insgesamt zwischensumme teilergebnis totaux somme totales totais suma soma totale totali subtotale somma totaal
    subtotaal eindtotaal totalt summa delsumma totalsumma ialt yhteensä razem ogółem łącznie celkem součet spolu
    összesen ukupno skupaj toplam σύνολο итого итог всего сумма разом всього усього общо المجموع مجموع الإجمالي
    إجمالي סהכ कुल योग รวม jumlah tổng 合計 小計 総計 計 集計 合计 小计 总计 總計 总和 汇总 합계 소계 총계`),
  average: setOf(`average averages avg mean median mittelwert durchschnitt ø ⌀ moyenne médiane promedio mediana
    gemiddelde gemiddeld medel medelvärde gennemsnit gjennomsnitt keskiarvo średnia průměr átlag ortalama среднее
    المتوسط 平均 平均値 平均值 평균`),
};

const MEANING_OF = new Map(
  (Object.keys(MEANINGS) as Meaning[]).flatMap((meaning) =>
    [...MEANINGS[meaning]].map((word) => [word, meaning] as const),
  ),
);

/** Words that leave a label plain, as in "Total général" and "Amount used". */
const FILLERS = setOf(`grand sub overall all of the row column amount resources resource weighted general geral sous
  generale complessivo parziale parcial gran genel ara общий cộng końcowa`);

/** These may head results, but as well name a product: Media is also Spanish for an average. */
const HINTS = new Map<string, Meaning>([
  ...[...setOf("actual achieved value result results remaining surplus left spare difference ist")].map(
    (word) => [word, "result"] as const,
  ),
  ...[...setOf("all everything overall combined together alle tous todos")].map((word) => [word, "total"] as const),
  ["media", "average"],
]);

/** These do so only when they stand alone: "Plan B" is a product. */
const LONE_HINTS = setOf("spent current plan planned ytd now today allocated committed taken");

/** Labels of several words, none of which says it alone. */
const PHRASES = new Map<string, Meaning>([
  ["lefthandside", "result"],
  ["leftside", "result"],
  ["lhs", "result"],
  ["ialt", "total"],
  ["סהכ", "total"],
]);

/** Chinese, Japanese and Korean put no space between a group's name and its word for a total. */
const JOINED_TOTAL = /[合小総总總][計计]|[합소총]계/;

export function labelOf(name: string): Label | undefined {
  const words = wordsIn(name);
  const phrase = PHRASES.get(words.join(""));
  if (phrase) return { meaning: phrase, isPlain: true };
  const meanings = words.map((word) => MEANING_OF.get(word));
  const meaning = meanings.includes("result") ? "result" : meanings.find(Boolean);
  if (meaning) return { meaning, isPlain: words.every((word, k) => meanings[k] ?? FILLERS.has(word)) };
  if (JOINED_TOTAL.test(name)) return { meaning: "total", isPlain: false };
  const hint = words.length === 1 && LONE_HINTS.has(words[0]) ? "result" : HINTS.get(words[0]);
  return hint && { meaning: hint, isPlain: false, isHint: true };
}

let latest: { names: readonly (string | undefined)[]; labels: readonly (Label | undefined)[] } = {
  names: [],
  labels: [],
};

/** A large table is read again at every edit, with the same names. */
export function labelsOf(names: readonly (string | undefined)[]): readonly (Label | undefined)[] {
  let same = 0;
  while (same < names.length && names[same] === latest.names[same]) same++;
  if (same < names.length || latest.names.length !== names.length) {
    latest = { names, labels: names.map((name) => (name === undefined ? undefined : labelOf(name))) };
  }
  return latest.labels;
}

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
