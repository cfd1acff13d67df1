import { LFP } from "../../src/index";
import { expectClose, forSeeds, model, randomStream, solved, turned } from "../support/models";

const HEADER = ["Branch", "Staff", "Rent", "Sales"];
const branches = (random, count = random.whole(4, 9)) =>
  random.list(count, (k) => [`B${k + 1}`, random.whole(5, 40), random.whole(100, 400), random.whole(150, 600)]);
const rate = (rows, options, names = rows.map((row) => [row[0]])) =>
  LFP.DEA(rows.map((row) => row.slice(1, 3)), rows.map((row) => row.slice(3)), names, options); // prettier-ignore
const summary = (name, rows, of) => [name, ...turned(rows).slice(1).map(of)];
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each(["constant", "variable"])(
  "with %s returns, the output score is 1 over the most that outputs can grow",
  (returns) =>
    forSeeds(10, async (seed) => {
      const random = randomStream(seed);
      const rows = branches(random, 12).map((row) => [...row, random.pick(0, 3, 8, 20)]);
      rows[random.whole(0, 11)].splice(1, 4, random.pick(1, 20), 90, 0, 0);
      const ratings = (await rate(rows, `orientation=output; returns=${returns}`)).slice(1);
      for (const [unit, [, ...own]] of rows.entries()) {
        const [, efficiency, , , ...targets] = ratings[unit];
        const A = own.map((value, i) => [i < 2 ? 0 : -value, ...rows.map((row) => row[1 + i])]);
        const [b, relations] = [[own[0], own[1], 0, 0, 1], ["<=", "<=", ">=", ">=", "="]]; // prettier-ignore
        if (returns === "variable") A.push([0, ...rows.map(() => 1)]);
        const growth = { c: [1, ...rows.map(() => 0)], d: A[0].map(() => 0), beta: 1, A };
        const { status, ratio } = await solved(
          model({ ...growth, b: b.slice(0, A.length), relations: relations.slice(0, A.length) }),
        );
        expectClose(efficiency, status === "Unbounded" ? 0 : 1 / ratio);
        for (const i of [0, 1]) expect(targets[i]).toBeLessThanOrEqual(own[i] + 1e-9);
        for (const i of [2, 3]) expect(targets[i] * efficiency).toBeGreaterThanOrEqual(own[i] - 1e-9);
      }
    }),
);

test("totals and averages keep their rows, are not scored, and change no other row", () =>
  forSeeds(80, async (seed) => {
    const random = randomStream(seed);
    const rows = branches(random);
    const extra = random.pick(
      summary(random.pick("Total", "Gesamt", "合計", "Whole network", null), rows, sum),
      summary(random.pick("Average", "Moyenne", "Network average", null), rows, (values) => sum(values) / rows.length),
      summary("Average", rows, (values) => Math.round(sum(values) / rows.length)),
      summary("Total", rows, (values) => sum(values) + 1),
      summary("Max", rows, (values) => Math.max(...values)),
    );
    const at = random.pick(0, rows.length);
    const options = random.pick("returns=variable", "orientation=output");
    const spill = await rate([HEADER, ...rows.toSpliced(at, 0, extra)], options);
    expect(spill.toSpliced(at + 1, 1)).toEqual(await rate([HEADER, ...rows], options));
    expect(spill[at + 1].slice(1, 5)).toEqual(["n/a", "n/a", expect.stringContaining("Left out"), "n/a"]);
  }));

test("subtotals are left out, and a unit called Total or Max is scored", async () => {
  const rows = branches(randomStream(1), 6);
  const [north, south] = [rows.slice(0, 3), rows.slice(3)];
  const grouped = [...north, summary("North total", north, sum), ...south, summary("South total", south, sum)];
  const spill = await rate([...grouped, summary("Total", rows, sum)], "returns=variable");
  expect(spill.filter((row) => row[1] !== "n/a")).toEqual(await rate(rows, "returns=variable"));
  expect((await rate([...rows, ["Total", 9, 120, 160], ["Max", 8, 130, 170]])).flat()).not.toContain("n/a");
});

test("an empty input is refused by unit and column, and a typed 0 is not", () =>
  forSeeds(20, async (seed) => {
    const random = randomStream(seed);
    const rows = branches(random);
    const [unit, column] = [random.whole(0, 3), random.whole(1, 2)];
    const given = (cell) => rate([HEADER, ...rows.with(unit, rows[unit].with(column, cell))]);
    await expect(given(random.pick(null, "", " "))).rejects.toThrow(
      `"B${unit + 1}", "${HEADER[column]}": the input is empty`,
    );
    expect((await given(0))[unit + 1][1]).toBe(1);
  }));

test("years as headings are never scored", () =>
  forSeeds(30, async (seed) => {
    const random = randomStream(seed);
    const rows = branches(random);
    const years = random.pick(
      [2023, 2024, 2024],
      ["2023", "2024", "2024"],
      ["Staff", 2024, 2024],
      ["Staff", "Rent", 2025],
    );
    const spill = await rate([[random.pick("Branch", "Filiale", null), ...years], ...rows]);
    expect(spill.slice(1)).toEqual((await rate(rows)).slice(1));
    expect(spill[0].slice(4)).toEqual(years.map((year) => `Target ${year}`));
    await expect(rate([[null, 2023, 2024, 2024], ...rows], null, null)).rejects.toThrow(/may be a year/);
  }));

test("figures that only resemble years are a unit", async () => {
  expect(await rate([["A", 2010, 1995, 2020], ["B", 2001, 2040, 1990], ["C", 1800, 2500, 2100]])).toHaveLength(4); // prettier-ignore
});

test("names never shift when the last unit has no figures", () =>
  forSeeds(10, async (seed) => {
    const random = randomStream(seed);
    const empty = random.pick(0, null);
    const rows = [...branches(random), ["Last", empty, empty, empty]];
    const names = rows.map(([name]) => [name]);
    await expect(rate([HEADER, ...rows], null, names)).rejects.toThrow(/"Last" has no figures/);
  }));
