import { nameOf } from "../../workbook/area";
import { type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { Curve } from "../charts/picture";
import type { Solvable } from "../selection/subject";

/** Says that a sheet is a copy, of what and when. */
export function copyNote(source: string, when: Date): string {
  const stamp = when.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return `Copied from ${source} on ${stamp}. These values do not follow later changes.`;
}

/** For a sweep that LFP.SWEEP cannot make, since it moves many limits at once. */
export function sweepValuesSheet({ area }: Solvable, { xTitle, yTitle, points }: Curve, when: Date): SheetDraft {
  const title = `The ${yTitle.toLowerCase()} as ${xTitle} changes`;
  const page = new Page("Sweep values", title, copyNote(nameOf(area), when));
  page.put(TOP, 0, [[xTitle, yTitle]], STYLES.heading, STYLES.figure);
  page.put(TOP + 1, 0, points, STYLES.figure);
  page.fit(0, [xTitle]);
  return page.draft();
}
