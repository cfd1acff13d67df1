// Whether the cost of solving a saved workbook follows its model or its file. Each run is a new process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { BY_PROCESSOR, check, median, round } from "./measure.mjs";

const require = createRequire(import.meta.url);
const SCRIPT = fileURLToPath(import.meta.url);
const [BEST, RUNS] = [42, 3];

/** Three variables: ten units, at most four of each. `lastRow` is where a stray cell goes. */
function workbookOf({ goal = "=SUMPRODUCT(B2:B4,C2:C4)", sheets, lastRow }) {
  const { solverNames, xlsxOf } = require("../test/support/xlsx.js");
  const rows = [
    ["Item", "Make", "Profit", "Total", goal],
    ["a", 0, 5, "Used", "=SUM(B2:B4)"],
    ["b", 0, 4],
    ["c", 0, 3],
  ];
  if (lastRow) rows[lastRow - 1] = ["stray"];
  const limits = [
    ["E2", "<=", 10],
    ["B2:B4", "<=", 4],
  ];
  return xlsxOf({ Plan: rows, ...sheets }, { names: solverNames("Plan", { goal: "E1", changing: "B2:B4", limits }) });
}

const WORK = {
  async ours(bytes) {
    const [{ goal }] = await require("..").solveWorkbook(bytes);
    check("solveWorkbook", goal.value, BEST);
  },
  /** What an expert would write for this one file: unzip it, parse the model's sheet, and give its figures to HiGHS. */
  async peer(bytes) {
    const { strFromU8, unzipSync } = require("fflate");
    const { parseXML } = await import("@borgar/simple-xml");
    const cells = parseXML(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).getElementsByTagName("c");
    const profits = cells.filter((cell) => /^C[2-4]$/.test(cell.getAttribute("r")));
    const goal = profits.map((cell, j) => `${cell.textContent} x${j}`).join(" + ");
    const highs = await require("highs")();
    const lp = `Maximize\n ${goal}\nSubject To\n x0 + x1 + x2 <= 10\nBounds\n x0 <= 4\n x1 <= 4\n x2 <= 4\nEnd`;
    check("The peer", highs.solve(lp).ObjectiveValue, BEST);
  },
};

function measure(who, file) {
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, [SCRIPT, who, file])));
  return [BY_PROCESSOR ? "processor" : "clock", "memory"].map((key) => median(runs.map((run) => run[key])));
}

export function filesTable() {
  const numbers = Array.from({ length: 50_000 }, (_, i) =>
    Array.from({ length: 20 }, (_, j) => (((20 * i + j) * 7919) % 100_003) / 100),
  );
  const files = {
    "the model alone": {},
    "beside a sheet of a million numbers": { sheets: { Other: numbers } },
    "SUMPRODUCT(B:B,C:C), with a stray cell in the last row": { goal: "=SUMPRODUCT(B:B,C:C)", lastRow: 2 ** 20 },
  };
  const folder = mkdtempSync(path.join(tmpdir(), "lfp-bench-"));
  try {
    const file = path.join(folder, "model.xlsx");
    const rows = Object.entries(files).map(([name, shape]) => {
      writeFileSync(file, workbookOf(shape));
      const [ours, peer] = [measure("ours", file), measure("peer", file)];
      return [name, ...ours.flatMap((figure, k) => [round(figure), round(figure / peer[k])])];
    });
    return [["File", "ms", "Against the peer", "Peak MB", "Against the peer"], ...rows];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Linux's figure for a new process starts at its parent's, so there the process's own is read. */
function peakMegabytes() {
  const own = process.platform === "linux" && /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  return Number(own || process.resourceUsage().maxRSS) / 1024;
}

if (process.argv[1] === SCRIPT) {
  await WORK[process.argv[2]](readFileSync(process.argv[3]));
  const { user, system } = process.cpuUsage();
  console.log(JSON.stringify({ clock: performance.now(), processor: (user + system) / 1000, memory: peakMegabytes() }));
}
