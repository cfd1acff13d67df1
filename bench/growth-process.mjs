// One job at one size: prints the ms of a first call and of an edit, and the MB that are kept and at the peak.
import { memoryInUse } from "./growth.mjs";
import { JOBS } from "./growth-jobs.mjs";
import { check, median } from "./measure.mjs";
import { randomStream } from "./models.mjs";
import { unseen } from "./solves.mjs";

const { make, edit, time, best } = JOBS[process.argv[2]];
const n = Number(process.argv[3]);
const [atStart, residentAtStart] = [await memoryInUse(), process.memoryUsage.rss() / 2 ** 20];

const random = randomStream(n);
const [firsts, edits] = [[], []];
let model, last;
// A small job takes more calls to warm its code.
for (let k = 0; k < Math.max(8, 60_000 / n); k++) {
  firsts.push((await time((model = unseen(make, n)))).time);
  for (let step = 0; step < 4; step++) edits.push((last = await time((model = edit(model, step, random)))).time);
}
const [kept, peak] = [(await memoryInUse()) - atStart, process.resourceUsage().maxRSS / 2 ** 10 - residentAtStart];
check("The last edit", last.answer, best(model));
const onceWarm = (times) => median(times.slice(times.length >> 1));
console.log(JSON.stringify([onceWarm(firsts), onceWarm(edits), kept, peak]));
