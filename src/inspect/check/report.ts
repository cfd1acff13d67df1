// A check's outcome in words: its verdict for the pane, and a report that holds nothing of the workbook's.
import { someOf } from "../../model/cells/cells";
import { plural } from "../figures";
import type { CheckLine } from "./line";
import type { CheckOutcome } from "./run-check";
import type { Remains } from "./scratch";

/** As in manifest.xml. The site's copy of that may be newer than the code that Excel has cached. */
export const ADD_IN_VERSION = "1.4.0.0";

export const NOT_EXCEL = "This is the playground, not Excel, so the check says nothing about Excel.";

export const linesThat = ({ lines }: CheckOutcome, result: CheckLine["result"]): CheckLine[] =>
  lines.filter((line) => line.result === result);

export function verdictOf(outcome: CheckOutcome): string {
  const [failed, passed, lacking] = (["failed", "passed", "not available"] as const).map(
    (result) => linesThat(outcome, result).length,
  );
  if (failed + lacking + outcome.untried === 0) return `All ${plural(passed, "check")} passed.`;
  const counts = [failed && `${failed} failed`, `${passed} passed`, lacking && `${lacking} not available`];
  const stopped = outcome.untried > 0 ? `Stopped, with ${plural(outcome.untried, "check")} to go. ` : "";
  return `${stopped}${counts.filter(Boolean).join(", ")}.`;
}

export function remainsInWords({ sheets }: Remains): string {
  const names = someOf(sheets.map((name) => `“${name}”`));
  return sheets.length > 0
    ? `The scratch sheet ${names} could not be removed. Delete it, or run the check again.`
    : "The check's own settings could not be removed from the workbook. Run the check again to clear them.";
}

const lineInWords = ({ title, result, expected, came, habit, affects }: CheckLine): string =>
  [
    `${result.toUpperCase()}: ${title}`,
    `Expected: ${expected}`,
    `Found: ${came}`,
    ...(habit ? [`Note: ${habit}`] : []),
    `Affects: ${affects}`,
  ].join("\n  ");

export function reportOf(outcome: CheckOutcome): string {
  const { facts, remains } = outcome;
  const details = Object.entries({ "Add-in version": ADD_IN_VERSION, ...facts.details });
  const lines = (["failed", "not available", "passed"] as const).flatMap((result) => linesThat(outcome, result));
  return [
    [
      "LFP for Excel: Check this Excel",
      !facts.isExcel && NOT_EXCEL,
      verdictOf(outcome),
      remains && remainsInWords(remains),
    ]
      .filter(Boolean)
      .join("\n"),
    details.map((pair) => pair.join(": ")).join("\n"),
    ...lines.map(lineInWords),
  ].join("\n\n");
}
