// A file's cell styles as Univer's. Its numbers are written out, since the worker that runs this does not load Univer.
import type { Workbook as Converted } from "@borgar/xlsx-convert";
import { toRGBA } from "@jsfkit/utils";
import type { IBorderData, IStyleData } from "@univerjs/presets";

type FileStyle = NonNullable<Converted["styles"]>[number];

const ACROSS: Record<string, number> = { left: 1, center: 2, centerContinuous: 2, right: 3 };
const DOWN: Record<string, number> = { top: 1, center: 2, bottom: 3 };
const LINES: Record<string, number> = { hair: 2, dotted: 3, dashed: 4, double: 7, medium: 8, thick: 13 };
const WRAP = 3;

export function univerStyleOf(style: FileStyle, { theme }: Converted): IStyleData {
  const colour = (given: FileStyle["color"]): { rgb: string } | undefined =>
    given && given.type !== "auto"
      ? { rgb: `rgb(${toRGBA(given, theme?.colorScheme).slice(0, 3).map(Math.round).join(",")})` }
      : undefined;
  const sides = (["Top", "Bottom", "Left", "Right"] as const).flatMap((side) => {
    const line = style[`border${side}Style`];
    return line && line !== "none"
      ? [
          [
            side[0].toLowerCase(),
            { s: LINES[line] ?? 1, cl: colour(style[`border${side}Color`]) ?? { rgb: "#000000" } },
          ],
        ]
      : [];
  });
  return {
    fs: style.fontSize,
    bl: style.bold ? 1 : undefined,
    it: style.italic ? 1 : undefined,
    ul: style.underline && style.underline !== "none" ? { s: 1 } : undefined,
    cl: colour(style.color),
    bg: colour(style.fillColor),
    ht: ACROSS[style.horizontalAlignment ?? ""],
    vt: DOWN[style.verticalAlignment ?? ""],
    tb: style.wrapText ? WRAP : undefined,
    n: style.numberFormat && !/^general$/i.test(style.numberFormat) ? { pattern: style.numberFormat } : undefined,
    bd: sides.length > 0 ? (Object.fromEntries(sides) as IBorderData) : undefined,
  };
}
