// Timing, checking and printing, for both benchmarks.
import { cpus } from "node:os";

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

export const agree = (a, b) => Math.abs(a - b) <= 1e-6 * Math.abs(b);

/** A wrong answer has no time: it ends the benchmark. */
export function check(who, answer, expected) {
  if (!agree(answer, expected)) throw new Error(`${who} gave ${answer}, but the answer is ${expected}.`);
}

/** With --cpu, times are processor times, which a busy machine disturbs less. */
export const BY_PROCESSOR = process.argv.includes("--cpu");

function now() {
  if (!BY_PROCESSOR) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The answer, and the time in ms. */
export async function timed(work) {
  const start = now();
  const answer = await work();
  return { answer, time: now() - start };
}

export const round = (value) => Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString("en-US");

export function printTable(title, rows) {
  const lines = [rows[0], rows[0].map(() => "---"), ...rows.slice(1)];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

export const machine = () => `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`;

/** The parts that the command line names, or all of them. */
export function chosenAmong(parts) {
  const named = process.argv.slice(2).filter((word) => word !== "--cpu");
  const unknown = named.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(parts).join(", ")}.`);
  return named.length > 0 ? named.map((name) => parts[name]) : Object.values(parts);
}

/** Serves a script to the browser with a call of this function before it. */
export const withFirst = (first) => async (route) =>
  route.fulfill({ contentType: "text/javascript", body: `(${first})();\n${await (await route.fetch()).text()}` });
