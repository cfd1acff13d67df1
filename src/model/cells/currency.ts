/** Abbreviations written in place of a sign, without their full stop. */
const LOCAL_NAMES = new Set(
  (
    "kr dkr nkr skr zł zl kč kc ft lei leu лв руб р грн rs rp rm fr sfr tl din kn ksh dh dhs s/ " +
    "円 元 원 บาท đ rmb euro euros dollar dollars yen د.إ ر.س"
  ).split(" "),
);

/** Other codes count only in capitals, because some are also words: all, cup, pen, top. */
const CODES_IN_ANY_CASE = new Set("usd eur gbp jpy chf cad aud nzd cny inr sek nok dkk pln czk brl zar".split(" "));

const ISO_CODES = new Set(Intl.supportedValuesOf("currency"));

/** The letters that say whose dollar or yen is meant. "k$" and "M€" are multipliers, and are not here. */
const SIGN_PREFIXES = /^(?:US|U|A|AU|C|CA|Can|N|NZ|HK|S|SG|NT|R|MX|Mex|AR|CL|CO|COL|RD|TT|CN|JP|GB|E)(?=[$¥£]$)/;

export function isCurrency(text: string): boolean {
  const word = text.replace(/\.$/, "").toLowerCase();
  if (LOCAL_NAMES.has(word) || CODES_IN_ANY_CASE.has(word) || ISO_CODES.has(text)) return true;
  const sign = text.replace(SIGN_PREFIXES, "");
  // Cents are a hundredth of the unit that the other cells use.
  if (/^\p{Sc}$/u.test(sign)) return !/[¢￠]/.test(sign);
  const signAndCode = /^\p{Sc}([A-Z]{2,3})$|^([A-Z]{3})\p{Sc}$/u.exec(text);
  const code = signAndCode?.[1] ?? signAndCode?.[2];
  return code !== undefined && (ISO_CODES.has(code) || code === "US" || code === "CA");
}
