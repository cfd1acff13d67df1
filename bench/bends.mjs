// PLAN on lists that bend, against an expert's own whole-number model and Dinkelbach's loop.
import { check, median, round, timed } from "./measure.mjs";
import { list, randomStream, sum } from "./models.mjs";
import { WHOLE_PEERS } from "./peers.mjs";
import { LFP, unseen } from "./solves.mjs";

const MODELS = 15;
const HEADER = ["Total", "Per", "Each", "Is", "Value"];
const cents = (value) => Math.round(100 * value) / 100;

/** An expert's model, put together a variable and a row at a time. */
function expertModel(sense, beta) {
  const [variables, rows] = [[], []];
  return {
    variable: (c, d, type = "continuous") => variables.push({ c, d, type }) - 1,
    row: (terms, relation, limit) => rows.push({ terms: new Map(terms), relation, limit }),
    finish: () => ({
      sense,
      alpha: 0,
      beta,
      c: variables.map(({ c }) => c),
      d: variables.map(({ d }) => d),
      types: variables.map(({ type }) => type),
      A: rows.map(({ terms }) => variables.map((_, j) => terms.get(j) ?? 0)),
      relations: rows.map(({ relation }) => relation),
      b: rows.map(({ limit }) => limit),
    }),
  };
}

/** The least cost per unit. Up to two suppliers make no bid for a part, so any four cover it. */
function award(seed) {
  const random = randomStream(seed);
  const demands = list(15, () => 100 * Math.round(random(5, 50)));
  const suppliers = list(6, () => ({
    capacity: 100 * Math.round((random(0.28, 0.5) * sum(demands)) / 100),
    fee: 100 * Math.round(random(15, 80)),
    smallest: 50 * Math.round(random(4, 10)),
  }));
  const prices = demands.map(() => {
    const [usual, ...absent] = [random(2, 20), Math.floor(random(0, 9)), Math.floor(random(0, 12))];
    return suppliers.map((_, s) => (absent.includes(s) ? "no bid" : cents(usual * random(0.85, 1.15))));
  });
  const edge = (name, key) => [name, ...suppliers.map((supplier) => supplier[key]), null];
  const table = [
    ["Part", "Acme", "Bolt", "Cora", "Dyna", "Elko", "Faro", "Demand"],
    ...prices.map((row, p) => [`Part ${p + 1}`, ...row, demands[p]]),
    ...[edge("Capacity", "capacity"), edge("Fee", "fee"), edge("Smallest order", "smallest")],
  ];
  const rules = [
    HEADER,
    ["Units", "", "", "kind", "amount"],
    ["Price", "Units", "", "min", ""],
    ["Units", "", "Part", "=", "Demand"],
    ["Units", "", "Supplier", "<=", "Capacity"],
    ["Price", "", "Supplier", "plus if used", "Fee"],
    ["Units", "", "row", ">= if used", "Smallest order"],
    ["Supplier used", "", "", "<=", 4],
  ];

  // A switch for each supplier and each bid, with the least bound that holds.
  const { variable, row, finish } = expertModel("min", 0);
  const open = suppliers.map(({ fee }) => variable(fee, 0, "binary"));
  const bids = prices.flatMap((own, p) =>
    own.flatMap((price, s) =>
      price === "no bid" ? [] : { p, s, units: variable(price, 1), won: variable(0, 0, "binary") },
    ),
  );
  const unitsOf = (test) => bids.filter(test).map(({ units }) => [units, 1]);
  demands.forEach((demand, p) =>
    row(
      unitsOf((bid) => bid.p === p),
      "=",
      demand,
    ),
  );
  suppliers.forEach(({ capacity }, s) => row([...unitsOf((bid) => bid.s === s), [open[s], -capacity]], "<=", 0));
  for (const { p, s, units, won } of bids) {
    row(
      [
        [units, 1],
        [won, -Math.min(demands[p], suppliers[s].capacity)],
      ],
      "<=",
      0,
    );
    row(
      [
        [units, 1],
        [won, -suppliers[s].smallest],
      ],
      ">=",
      0,
    );
    row(
      [
        [won, 1],
        [open[s], -1],
      ],
      "<=",
      0,
    );
  }
  row(
    open.map((j) => [j, 1]),
    "<=",
    4,
  );

  const except = "Demand; Capacity; Fee; Smallest order";
  return { plan: async () => LFP.PLAN(await LFP.UNPIVOT(table, "Supplier", "Price", except), rules), expert: finish() };
}

/** The best return on 90 to 100% of a budget. Each curve has ten points, and the first is S-shaped. */
function curves(seed) {
  const random = randomStream(seed);
  const channels = list(8, (k) => {
    const [step, top, power] = [1000 * Math.round(random(5, 20)), random(3, 6), k === 0 ? 3 : 1];
    const half = random(3, 6);
    const returnAt = (at) => Math.round((10 * step * top * at ** power) / (half ** power + at ** power));
    return { step, returns: list(11, returnAt) };
  });
  const budget = 1000 * Math.round((random(0.3, 0.5) * sum(channels.map(({ step }) => 10 * step))) / 1000);
  const points = channels.flatMap(({ step, returns }, k) =>
    returns.slice(1).map((gain, at) => [`Channel ${k + 1}`, step * (at + 1), gain]),
  );
  const rules = [
    HEADER,
    ["Spend", "", "Channel", "curve", ""],
    ["Revenue", "Spend", "", "max", ""],
    ["Spend", "", "", "plus", budget / 10],
    ["Spend", "", "", "<=", budget],
    ["Spend", "", "", ">=", 0.9 * budget],
  ];

  // Bands fill in order by themselves where returns diminish, so only the S-shaped curve has switches.
  const { variable, row, finish } = expertModel("max", budget / 10);
  const spent = channels.flatMap(({ step, returns }, k) => {
    const bands = list(10, (at) => variable(returns[at + 1] - returns[at], step));
    bands.forEach((band, at) => {
      if (k > 0 || at === 0) return row([[band, 1]], "<=", 1);
      const isReached = variable(0, 0, "binary");
      row(
        [
          [band, 1],
          [isReached, -1],
        ],
        "<=",
        0,
      );
      row(
        [
          [isReached, 1],
          [bands[at - 1], -1],
        ],
        "<=",
        0,
      );
    });
    return bands.map((band) => [band, step]);
  });
  row(spent, "<=", budget);
  row(spent, ">=", 0.9 * budget);
  return { plan: () => LFP.PLAN([["Channel", "Spend", "Revenue"], ...points], rules), expert: finish() };
}

async function measureJob(job) {
  const { plan, expert } = unseen((_, seed) => job(seed));
  const ours = await timed(async () => (await plan())[2][1]);
  const times = [];
  for (const peer of Object.values(WHOLE_PEERS)) {
    const { answer, time } = await timed(() => peer(expert));
    check("PLAN", ours.answer, answer);
    times.push(time);
  }
  return [...times, ours.time, ours.time / Math.min(...times)];
}

export async function bendsTable() {
  const rows = [["Job", "HiGHS, ms", "GLPK, ms", "first PLAN, ms", "PLAN / peer", "slowest PLAN, ms"]];
  for (const [name, job] of Object.entries({ "15 parts × 6 suppliers": award, "8 response curves": curves })) {
    const models = [];
    for (let k = 0; k < 3 + MODELS; k++) models.push(await measureJob(job));
    // The first three load the wasm and warm every contestant's code.
    const column = (at) => models.slice(3).map((times) => times[at]);
    rows.push([name, ...[...list(4, (at) => median(column(at))), Math.max(...column(2))].map(round)]);
  }
  return rows;
}
