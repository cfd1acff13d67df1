// Jobs that an analyst types as a list with rules. Each draws its `figures`, and from them makes the `cells` for PLAN
// and an `expert`'s own model, with the tightest bounds and no needless switch. An `edit` moves one figure or limit.
import { eachOnce, expertModel } from "./expert-model.mjs";
import { cents, list, projects, sum } from "./models.mjs";

const HEADER = ["Total", "Per", "Each", "Is", "Value"];

const nudged = (value, random) => cents(value * random(0.9, 1.1));

/** With one item changed. */
function withOne(items, random, change) {
  const at = Math.floor(random(0, items.length));
  return items.with(at, change(items[at]));
}

const withField = (items, key, random) =>
  withOne(items, random, (item) => ({ ...item, [key]: nudged(item[key], random) }));

/** The least cost per unit, with a fee for each supplier used. With `minimums`, smallest orders and few suppliers too. */
export const award = ({ parts, suppliers: count, minimums }) => ({
  figures(random) {
    const demands = list(parts, () => 100 * Math.round(random(5, 50)));
    const suppliers = list(count, () => ({
      capacity: 100 * Math.round(((random(1.7, 3) / count) * sum(demands)) / 100),
      fee: 100 * Math.round(random(15, 80)),
      smallest: 50 * Math.round(random(4, 10)),
    }));
    // Up to two suppliers make no bid for a part.
    const bids = demands.flatMap((_, p) => {
      const [usual, ...absent] = [random(2, 20), ...list(2, () => Math.floor(random(0, 1.8 * count)))];
      return suppliers.flatMap((_, s) =>
        absent.includes(s) ? [] : { p, s, price: cents(usual * random(0.85, 1.15)) },
      );
    });
    return { demands, suppliers, bids };
  },
  edit: (figures, k, random) =>
    k % 3 === 0
      ? { ...figures, bids: withField(figures.bids, "price", random) }
      : { ...figures, suppliers: withField(figures.suppliers, k % 3 === 1 ? "capacity" : "fee", random) },
  cells: ({ demands, suppliers, bids }) => [
    [
      ["Part", "Supplier", "Price", "Demand", "Capacity", "Fee", "Smallest order"],
      ...bids.map(({ p, s, price }) => [
        `Part ${p + 1}`,
        `Firm ${s + 1}`,
        price,
        demands[p],
        ...Object.values(suppliers[s]),
      ]),
    ],
    [
      HEADER,
      ["Units", "", "", "kind", "amount"],
      ["Price", "Units", "", "min", ""],
      ["Units", "", "Part", "=", "Demand"],
      ["Units", "", "Supplier", "<=", "Capacity"],
      ["Price", "", "Supplier", "plus if used", "Fee"],
      ...(minimums
        ? [
            ["Units", "", "row", ">= if used", "Smallest order"],
            ["Supplier used", "", "", "<=", Math.ceil(0.65 * count)],
          ]
        : []),
    ],
  ],
  expert({ demands, suppliers, bids }) {
    const { variable, row, finish } = expertModel("min", 0, 0);
    const open = suppliers.map(({ fee }) => variable(fee, 0, "binary"));
    const units = bids.map(({ price }) => variable(price, 1));
    const unitsOf = (test) => eachOnce(units.filter((_, k) => test(bids[k])));
    demands.forEach((demand, p) =>
      row(
        unitsOf((bid) => bid.p === p),
        "=",
        demand,
      ),
    );
    suppliers.forEach(({ capacity }, s) => row([...unitsOf((bid) => bid.s === s), open[s], -capacity], "<=", 0));
    bids.forEach(({ p, s }, k) => {
      const won = minimums ? variable(0, 0, "binary") : open[s];
      row([units[k], 1, won, -Math.min(demands[p], suppliers[s].capacity)], "<=", 0);
      if (!minimums) return;
      row([units[k], 1, won, -suppliers[s].smallest], ">=", 0);
      row([won, 1, open[s], -1], "<=", 0);
    });
    if (minimums) row(eachOnce(open), "<=", Math.ceil(0.65 * count));
    return finish();
  },
});

/** The best return on 90 to 100% of a budget. The first `sShaped` curves rise slowly at first; the rest only flatten. */
export const curves = ({ count, points, sShaped }) => ({
  figures(random) {
    const channels = list(count, (k) => {
      const [step, top, half] = [1000 * Math.round(random(5, 20)), random(3, 6), points * random(0.3, 0.6)];
      const power = k < sShaped ? 3 : 1;
      const returnAt = (at) => Math.round((points * step * top * at ** power) / (half ** power + at ** power));
      return { step, returns: list(points + 1, returnAt), scale: 1 };
    });
    const most = sum(channels.map(({ step }) => points * step));
    return { channels, budget: 1000 * Math.round((random(0.3, 0.5) * most) / 1000) };
  },
  edit: (figures, k, random) =>
    k % 3 === 1
      ? { ...figures, budget: nudged(figures.budget, random) }
      : { ...figures, channels: withField(figures.channels, "scale", random) },
  cells: ({ channels, budget }) => [
    [
      ["Channel", "Spend", "Revenue"],
      ...channels.flatMap(({ step, returns, scale }, k) =>
        returns.slice(1).map((gain, at) => [`Channel ${k + 1}`, step * (at + 1), cents(scale * gain)]),
      ),
    ],
    [
      HEADER,
      ["Spend", "", "Channel", "curve", ""],
      ["Revenue", "Spend", "", "max", ""],
      ["Spend", "", "", "plus", 100_000],
      ["Spend", "", "", "<=", budget],
      ["Spend", "", "", ">=", 0.9 * budget],
    ],
  ],
  expert({ channels, budget }) {
    const { variable, row, finish } = expertModel("max", 0, 100_000);
    const spent = channels.flatMap(({ step, returns, scale }) => {
      const gains = list(points, (at) => cents(scale * (returns[at + 1] - returns[at])));
      const bands = gains.map((gain) => variable(gain, step));
      // Bands fill in order by themselves while returns diminish, so a switch is needed only where the slope rises.
      let reached;
      bands.forEach((band, at) => {
        if (gains[at] > gains[at - 1]) {
          reached = variable(0, 0, "binary");
          row([reached, 1, bands[at - 1], -1], "<=", 0);
        }
        if (reached === undefined) row([band, 1], "<=", 1);
        else row([band, 1, reached, -1], "<=", 0);
      });
      return bands.flatMap((band) => [band, step]);
    });
    row(spent, "<=", budget);
    row(spent, ">=", 0.9 * budget);
    return finish();
  },
});

/** The least cost per unit of quality. Each offer has three price breaks, the first with a smallest order. */
export const tiers = ({ offers: count, items }) => ({
  figures(random) {
    const offers = list(count, (k) => {
      const least = 10 * Math.round(random(5, 15));
      const starts = [least, Math.round(least * random(2, 4)), Math.round(least * random(5, 8))];
      const [price, quality] = [cents(random(8, 14)), cents(random(0.8, 1.2))];
      return { item: k % items, starts, most: Math.round(starts[2] * random(1.1, 1.6)), price, quality };
    });
    const onOffer = (item) => sum(offers.filter((offer) => offer.item === item).map(({ most }) => most));
    return { offers, needs: list(items, (item) => ({ units: Math.round(random(0.25, 0.5) * onOffer(item)) })) };
  },
  edit: (figures, k, random) =>
    k % 3 === 1
      ? { ...figures, needs: withField(figures.needs, "units", random) }
      : { ...figures, offers: withField(figures.offers, k % 3 === 0 ? "price" : "quality", random) },
  cells: ({ offers, needs }) => [
    [
      ["Offer", "Item", "From", "Price", "Quality", "Most", "Need"],
      ...offers.flatMap(({ item, starts, most, price, quality }, k) =>
        starts.map((start, t) => [
          `Offer ${k + 1}`,
          `Item ${item + 1}`,
          start,
          tierPrice(price, t),
          quality,
          most,
          needs[item].units,
        ]),
      ),
    ],
    [
      HEADER,
      ["Units", "", "", "kind", "amount"],
      ["From", "", "Offer", "tiers", "all units"],
      ["Price", "Quality", "", "min", ""],
      ["Units", "", "Offer", "<=", "Most"],
      ["Units", "", "Item", "=", "Need"],
    ],
  ],
  expert({ offers, needs }) {
    const { variable, row, finish } = expertModel("min", 0, 0);
    const bought = offers.map(({ starts, most, price, quality }) => {
      const amounts = starts.map((_, t) => variable(tierPrice(price, t), quality));
      const chosen = starts.map(() => variable(0, 0, "binary"));
      starts.forEach((start, t) => {
        row([amounts[t], 1, chosen[t], -start], ">=", 0);
        row([amounts[t], 1, chosen[t], -(starts[t + 1] ?? most)], "<=", 0);
      });
      row(eachOnce(chosen), "<=", 1);
      return amounts;
    });
    needs.forEach(({ units }, item) =>
      row(eachOnce(bought.filter((_, k) => offers[k].item === item).flat()), "=", units),
    );
    return finish();
  },
});

const tierPrice = (price, tier) => cents(price * (1 - 0.07 * tier));

/** Yes or no for each project, under a budget and the staff of each of five teams. */
export const portfolio = ({ rows }) => ({
  figures(random) {
    const { c, d } = projects(rows, random);
    const all = list(rows, (j) => ({
      team: j % 5,
      gain: cents(c[j]),
      cost: cents(d[j]),
      days: Math.round(random(1, 30)),
    }));
    return { all, budget: Math.round(0.2 * sum(d)), days: Math.round(0.6 * rows) };
  },
  edit: (figures, k, random) =>
    k % 3 === 1
      ? { ...figures, budget: nudged(figures.budget, random) }
      : { ...figures, all: withField(figures.all, k % 3 === 0 ? "gain" : "cost", random) },
  cells: ({ all, budget, days }) => [
    [
      ["Project", "Team", "Return", "Cost", "Days"],
      ...all.map(({ team, gain, cost, days }, j) => [`Project ${j + 1}`, `Team ${team + 1}`, gain, cost, days]),
    ],
    [
      HEADER,
      ["Units", "", "", "kind", "yes/no"],
      ["Return", "Cost", "", "max", ""],
      ["Cost", "", "", "plus", 10 * rows],
      ["Cost", "", "", "<=", budget],
      ["Days", "", "Team", "<=", days],
    ],
  ],
  expert({ all, budget, days }) {
    const { variable, row, finish } = expertModel("max", 0, 10 * rows);
    for (const { gain, cost } of all) variable(gain, cost, "binary");
    row(
      all.flatMap(({ cost }, j) => [j, cost]),
      "<=",
      budget,
    );
    for (let team = 0; team < 5; team++)
      row(
        all.flatMap((each, j) => (each.team === team ? [j, each.days] : [])),
        "<=",
        days,
      );
    return finish();
  },
});
