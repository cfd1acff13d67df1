import { LFP } from "../../src/index";
import { piecesOf } from "../support/exact";
import { kind, rulesOf } from "../support/lists";
import { forSeeds, model, PAPER, solved, tableOf, wildModel, withEntry } from "../support/models";

const indexOf = ([name]) => Number(name.slice(1)) - 1;
const listOf = ([name, relation]) => (name[0] === "r" ? "b" : relation === ">=" ? "lower" : "upper");

/** The model with nothing but these members of a conflict, and the variables' types. */
function only(m, members) {
  const rows = members.filter((member) => listOf(member) === "b").map(indexOf);
  const bounds = (side, open) =>
    m[side].map((bound, j) => (members.some((each) => listOf(each) === side && indexOf(each) === j) ? bound : open));
  const kept = (key) => rows.map((i) => m[key][i]);
  return {
    ...m,
    A: kept("A"),
    b: kept("b"),
    relations: kept("relations"),
    lower: bounds("lower", -Infinity),
    upper: bounds("upper", Infinity),
  };
}

/** Exact, except that the reference cannot list whole numbers without bounds. */
async function isFeasible(m) {
  const isListable = m.types.every((type, j) => type !== "integer" || Number.isFinite(m.upper[j] - m.lower[j]));
  return isListable
    ? piecesOf(m).length > 0
    : (await solved({ ...m, c: m.c.map(() => 1), d: m.d.map(() => 0) })).status !== "Infeasible";
}

test.each([false, true])(
  "each conflict is true and minimal, and Feasible at is the nearest cure (whole: %s)",
  async (whole) => {
    let cures = 0;
    await forSeeds(200, async (seed) => {
      const m = wildModel(seed, { whole });
      const [head, ...members] = await LFP.CONFLICT(tableOf(m));
      if (await isFeasible(m)) return expect([head, ...members]).toEqual([["No conflict"]]);
      expect(head).toEqual(["Constraint", "Relation", "Limit", "Feasible at"]);
      expect(await isFeasible(only(m, members))).toBe(false);
      for (const member of members) {
        expect(
          await isFeasible(
            only(
              m,
              members.filter((other) => other !== member),
            ),
          ),
        ).toBe(true);
        const [, relation, limit, cure] = member;
        const changed = (value) => withEntry(m, listOf(member), indexOf(member), value);
        expect(limit).toBe(m[listOf(member)][indexOf(member)]);
        if (cure === "n/a") {
          const isFloorOfZero = listOf(member) === "lower" && limit === 0;
          if (relation !== "=" && !isFloorOfZero)
            expect(await isFeasible(changed(relation === "<=" ? 40 : -40))).toBe(false);
          continue;
        }
        cures++;
        expect(await LFP.CONFLICT(tableOf(changed(cure)))).toEqual([["No conflict"]]);
        expect(await isFeasible(changed(cure + 1e-6 * (limit - cure)))).toBe(false);
      }
    });
    expect(cures).toBeGreaterThan(50);
  },
);

test("bystanders are left out, and a bound goes under its variable's name", async () => {
  expect(await LFP.CONFLICT(tableOf({ ...PAPER[0], lower: [0, 3.5, 0] }))).toContainEqual(["x2", ">=", 3.5, 3]);
  const m = model({ c: [1, 2], d: [1, 1], A: [[1, 1], [1, 0], [1, 1]], relations: ["<=", "<=", ">="], b: [4, 3, 6] }); // prettier-ignore
  expect((await LFP.CONFLICT(tableOf(m))).slice(1)).toEqual([
    ["r1", "<=", 4, 6],
    ["r3", ">=", 6, 4],
  ]);
});

test("bounds with no whole number between them conflict", async () => {
  const m = model({ c: [1], d: [1], lower: [0.2], upper: [0.8], types: ["integer"] });
  expect((await LFP.CONFLICT(tableOf(m))).slice(1)).toEqual([
    ["x1", ">=", 0.2, 0],
    ["x1", "<=", 0.8, 1],
  ]);
});

test("out of time, it fails like RATIO", async () => {
  const call = LFP.CONFLICT(tableOf({ ...PAPER[0], lower: [0, 3.5, 0] }), "seconds=1e-9");
  await expect(call).rejects.toMatchObject({ code: "#N/A", message: expect.stringMatching(/^Time limit/) });
});

test("a limit that divides by the goal's own line is given the ratio that can be reached", async () => {
  const table = [
    ["", "A", "B", "Role", "Constant"],
    ["Profit", 5, 11, "max", 3],
    ["Cost", 12, 12, "per", 21],
    ["Budget", 1, 2, "<=", 49],
    ["Share", 0, 1, ">= per Profit", 0.108],
  ];
  const share = (await LFP.CONFLICT(table)).find(([name]) => name === "Share");
  expect(share[3]).toBeCloseTo(24.5 / (3 + 11 * 24.5), 9);
});

test("no negative amount is advised, for the usual floor or for a list's own", async () => {
  const m = model({ c: [1], d: [1], A: [[1]], relations: ["<="], b: [-2] });
  expect(await LFP.CONFLICT(tableOf(m))).toContainEqual(["x1", ">=", 0, "n/a"]);

  const list = [["Feed", "Price", "Least"], ["Maize", 2, 5], ["Soy", 3, 12]]; // prettier-ignore
  const rules = rulesOf(
    kind("amount"),
    { Total: "Price", Is: "min" },
    { Name: "Room", Total: "Units", Is: "<=", Value: 10 },
    { Total: "Units", Each: "row", Is: ">=", Value: "Least" },
  );
  expect((await LFP.CONFLICT(await LFP.LISTMODEL(list, rules))).slice(1)).toEqual([
    ["Room", "<=", 10, 17],
    ["Maize", ">=", 5, "n/a"],
    ["Soy", ">=", 12, 5],
  ]);
});
