// The decision on a ranking: who is efficient, and what the others would have to reach.
import type { Ranking } from "../../../answer/dea";
import type { Units } from "../../../model/dea/read-units";
import { type Format, PLAIN } from "../../figures";
import { PERCENT } from "../../result/portfolio";
import { measureInFormat } from "../../selection/measures";
import type { UnitsSubject } from "../../selection/subject";
import { type Decision, type DecisionRow, figuresOf, inWords, rowsFrom } from "./content";

const MEANINGS = {
  input: "A score of 80% means that a mix of the others gives as much with 80% of the inputs.",
  output: "A score of 80% means that a mix of the others gives a quarter more from the same inputs.",
};

const isEfficient = (efficiency: number): boolean => efficiency > 1 - 1e-9;

/** `formats` are those of the inputs, and then of the outputs. */
export function rankingDecision(
  { orientation, problems }: UnitsSubject,
  { units, measures }: Ranking,
  data: Units,
  formats: readonly (string | undefined)[],
  format: Format,
): Decision {
  const ranked = units
    .map((unit, k) => ({ ...unit, today: [...data.units[k].inputs, ...data.units[k].outputs] }))
    .sort((a, b) => a.rank - b.rank);
  const best = ranked.filter(({ efficiency }) => isEfficient(efficiency)).map(({ name }) => name);
  const behind = ranked.filter(({ efficiency }) => !isEfficient(efficiency)).reverse();
  // One that is short of efficient must not be rounded up to 100%.
  const scoreOf = (value: number) => ({
    value,
    numberFormat: isEfficient(value) || value < 0.9995 ? "0.0%" : "0.0000%",
  });
  const scores = ranked.map(({ name, rank, efficiency }): DecisionRow => [
    name,
    { value: rank, numberFormat: "0" },
    scoreOf(efficiency),
  ]);
  const targets = rowsFrom([
    behind.flatMap(({ name }) => [`${name}, today`, `${name}, target`]),
    ...measures.map((_, i) =>
      figuresOf(
        behind.flatMap(({ today, targets }) => [today[i], targets[i]]),
        measureInFormat(formats[i] ?? "") ?? PLAIN,
        formats[i],
      ),
    ),
    behind.flatMap(({ peers }) => [
      null,
      {
        remark: inWords(
          [...peers].sort((a, b) => b.weight - a.weight).map(({ name }) => name),
          3,
        ),
      },
    ]),
  ]);
  const [last] = behind;
  const doubts = [
    ...problems.map(({ text }) => text),
    ...ranked.flatMap(({ name, emptyOutputs = [] }) =>
      emptyOutputs.length > 0 ? `${name} has no ${inWords(emptyOutputs)}, which was read as 0.` : [],
    ),
  ];
  return {
    question: "Who makes the most of what they have?",
    answer:
      `${best.length} of ${units.length} ${best.length === 1 ? "is" : "are"} efficient: ${inWords(best)}.` +
      (last ? ` ${last.name} is furthest behind, at ${format(last.efficiency, 3, PERCENT)}.` : ""),
    details: [
      `Each is scored on its ${inWords(data.outputNames, 12)} (the outputs), for its ${inWords(data.inputNames, 12)} (the inputs). ${MEANINGS[orientation]}`,
      ...(doubts.length > 0 ? [`Check before relying on this: ${doubts.join(" ")}`] : []),
    ],
    parts: [
      { title: "The ranking", table: { headings: ["Name", "Rank", "Efficiency"], rows: scores, charted: 2 } },
      ...(last
        ? [
            {
              title: "What it would take to catch up",
              table: { headings: ["Name", ...measures, { remark: "Learn from" }], rows: targets },
            },
          ]
        : []),
    ],
  };
}
