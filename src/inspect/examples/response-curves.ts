// The example whose rows are points on curves. The channels and their figures are made up.
import type { ListSheet } from "./list-sheet";

/** Each channel's spend today, the step between its points, and its revenue at each. TV's curve is S-shaped. */
const CHANNELS: readonly (readonly [string, number, number, readonly number[]])[] = [
  ["Search", 90, 30, [135, 225, 280, 305]],
  ["Social", 70, 20, [66, 114, 146, 162]],
  ["TV", 60, 50, [40, 170, 420, 470]],
  ["Radio", 40, 20, [44, 76, 96, 106]],
  ["Email", 10, 10, [62, 90, 102, 106]],
  ["Display", 50, 20, [38, 64, 80, 88]],
  ["Outdoor", 40, 20, [30, 54, 72, 84]],
  ["Affiliates", 40, 10, [36, 64, 84, 96]],
];

export const RESPONSE_CURVES: ListSheet = {
  name: "Curves",
  title: "Which mix earns the most, when returns diminish?",
  note: "In thousands; each channel's rows are points on its curve.",
  list: [
    ["Channel", "Spend", "Revenue", "Today"],
    ...CHANNELS.flatMap(([name, today, step, revenues]) =>
      revenues.map((revenue, k) => [name, step * (k + 1), revenue, k === 0 ? today : null]),
    ),
  ],
  rules: [
    { Name: "Curves", Total: "Spend", Each: "Channel", Is: "curve" },
    { Name: "Goal", Total: "Revenue", Per: "Spend", Is: "max" },
    { Name: "Budget", Total: "Spend", Is: "=", Value: 400 },
    { Name: "Today", Total: "Spend", Each: "row", Is: "today", Value: "Today" },
  ],
};
