// A file's cell styles as Univer's, and back. Its numbers are written out, since the worker that runs this does not load Univer.
import type { Workbook as Converted } from "@borgar/xlsx-convert";
import { toRGBA } from "@jsfkit/utils";
import type { IBorderData, IStyleData } from "@univerjs/presets";
import type { CellStyle } from "hucre/xlsx";
import type { MoreFormats } from "../xlsx/beyond-cells";
import { WRAP } from "./grid-data";

type FileStyle = NonNullable<Converted["styles"]>[number];

/** Each in the place that is Univer's number for it. */
const ACROSS = [undefined, "left", "center", "right", "justify", "justify", "distributed"] as const;
const DOWN = [undefined, "top", "center", "bottom"] as const;
const LINES = [
  ...([undefined, "thin", "hair", "dotted", "dashed", "dashDot", "dashDotDot", "double", "medium"] as const),
  ...(["mediumDashed", "mediumDashDot", "mediumDashDotDot", "slantDashDot", "thick"] as const),
];
const SIDES = { t: "Top", b: "Bottom", l: "Left", r: "Right" } as const;

const RIGHT = ACROSS.indexOf("right");
const PIXELS_AN_INDENT = 12;
/** A file's angles run up to 90, then down from 91, and this one stacks the letters. */
const STACKED = 255;

function numberOf(names: readonly (string | undefined)[], name: string | undefined): number | undefined {
  return names.indexOf(name) > 0 ? names.indexOf(name) : undefined;
}

export const fontNameOf = ({ fontFamily, fontScheme }: FileStyle, { theme }: Converted): string | undefined =>
  fontScheme ? theme?.fontScheme[fontScheme].latin.typeface : fontFamily;

export function univerStyleOf(style: FileStyle, file: Converted, more?: MoreFormats): IStyleData {
  const [font, usualFont] = [style, file.styles![0]].map((each) => fontNameOf(each, file));
  const colour = (given: FileStyle["color"]): { rgb: string } | undefined =>
    given && given.type !== "auto"
      ? { rgb: `rgb(${toRGBA(given, file.theme?.colorScheme).slice(0, 3).map(Math.round).join(",")})` }
      : undefined;
  const sides = Object.entries(SIDES).flatMap(([key, side]) => {
    const line = numberOf(LINES, style[`border${side}Style`]);
    return line ? [[key, { s: line, cl: colour(style[`border${side}Color`]) ?? { rgb: "#000000" } }]] : [];
  });
  const across = numberOf(ACROSS, style.horizontalAlignment?.replace("Continuous", ""));
  const angle = style.textRotation;
  return {
    // The file's usual font is shown as the grid's.
    ff: font === usualFont ? undefined : font,
    fs: style.fontSize,
    bl: style.bold ? 1 : undefined,
    it: style.italic ? 1 : undefined,
    ul: style.underline && style.underline !== "none" ? { s: 1 } : undefined,
    st: more?.isStruck ? { s: 1 } : undefined,
    cl: colour(style.color),
    bg: colour(style.fillColor),
    ht: across,
    vt: numberOf(DOWN, style.verticalAlignment),
    tb: style.wrapText ? WRAP : undefined,
    tr: angle === STACKED ? { a: 0, v: 1 } : angle ? { a: angle > 90 ? angle - 90 : -angle } : undefined,
    pd: more?.indent ? { [across === RIGHT ? "r" : "l"]: more.indent * PIXELS_AN_INDENT } : undefined,
    n: style.numberFormat && !/^general$/i.test(style.numberFormat) ? { pattern: style.numberFormat } : undefined,
    bd: sides.length > 0 ? (Object.fromEntries(sides) as IBorderData) : undefined,
  };
}

/** From #abc, #aabbcc or rgb(1, 2, 3). Undefined for anything else, and for what is fully transparent. */
export function fileColourOf(css: string | null | void): { rgb: string } | undefined {
  const text = css || "";
  const [red, green, blue, opacity] = /^rgba?\(/.test(text) ? (text.match(/[\d.]+/g) ?? []).map(Number) : [];
  const hex =
    blue === undefined
      ? text.replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3").slice(1, 7)
      : [red, green, blue].map((part) => Math.round(part).toString(16).padStart(2, "0")).join("");
  return /^[\da-f]{6}$/i.test(hex) && opacity !== 0 ? { rgb: hex.toUpperCase() } : undefined;
}

export function fileStyleOf(style: IStyleData, usual: { name: string; size: number }): CellStyle {
  const fill = fileColourOf(style.bg?.rgb);
  const sides = (["t", "b", "l", "r"] as const).flatMap((key) => {
    const side = style.bd?.[key];
    return side && LINES[side.s]
      ? [[SIDES[key].toLowerCase(), { style: LINES[side.s], color: fileColourOf(side.cl?.rgb) }]]
      : [];
  });
  const indent = Math.round((style.pd?.[style.ht === RIGHT ? "r" : "l"] ?? 0) / PIXELS_AN_INDENT);
  const angle = Math.round(style.tr?.a ?? 0);
  const alignment = {
    // Excel indents only what is aligned to a side.
    horizontal: ACROSS[style.ht || 0] ?? (indent > 0 ? "left" : undefined),
    vertical: DOWN[style.vt || 0],
    wrapText: style.tb === WRAP || undefined,
    textRotation: style.tr?.v ? STACKED : (angle > 0 ? 90 + angle : -angle) || undefined,
    indent: indent || undefined,
  };
  return {
    font: {
      // What is pasted may name several fonts, as CSS does.
      name: style.ff?.split(",")[0].replace(/["']/g, "").trim().slice(0, 31) || usual.name,
      size: style.fs || usual.size,
      bold: !!style.bl,
      italic: !!style.it,
      underline: !!style.ul?.s,
      strikethrough: !!style.st?.s,
      color: fileColourOf(style.cl?.rgb),
    },
    fill: fill && { type: "pattern", pattern: "solid", fgColor: fill },
    border: sides.length > 0 ? Object.fromEntries(sides) : undefined,
    alignment: Object.values(alignment).some(Boolean) ? alignment : undefined,
    numFmt: style.n?.pattern && !/^general$/i.test(style.n.pattern) ? style.n.pattern : undefined,
  };
}
