// The example that is a grid. The suppliers and their bids are made up.
import type { ListSheet } from "./list-sheet";

export const BIDS: ListSheet = {
  name: "Bids",
  title: "Who should supply each part, for the least cost per unit?",
  note: "Prices per unit; a supplier's fee is paid only if it is used.",
  list: [
    ["Part", "Acme", "Birch", "Corex", "Delta", "Elgin", "Forge", "Demand"],
    ["Bolts", 0.44, 0.42, 0.46, 0.43, 0.4, "no bid", 9000],
    ["Nuts", 0.29, "no bid", 0.26, 0.25, 0.3, 0.29, 9000],
    ["Washers", "no bid", 0.15, "no bid", 0.15, 0.16, "no bid", 12000],
    ["Rivets", 0.22, 0.21, 0.2, "no bid", 0.21, 0.21, 6000],
    ["Hinges", 3.45, 3.34, 3.32, "no bid", 3.39, 3.47, 1500],
    ["Brackets", 2.37, 2.39, 2.73, 2.13, "no bid", 2.73, 2000],
    ["Springs", 1.16, 1.24, 1.19, 1.2, 1.06, 1.29, 3000],
    ["Bearings", 7.04, 6.17, "no bid", 7.36, 7.19, 7.57, 800],
    ["Gaskets", 0.94, 1.07, 1.05, 0.93, 1.05, 0.85, 4000],
    ["Seals", 1.41, 1.43, "no bid", 1.24, 1.2, "no bid", 3500],
    ["Valves", 13.92, 13.42, 11.82, 12.71, 11.09, 13.72, 400],
    ["Pulleys", 9.32, 8.32, 9.25, 8.56, 9.07, "no bid", 500],
    ["Shafts", 17.15, "no bid", 15.92, 15.69, 14.98, 16.95, 300],
    ["Clamps", "no bid", "no bid", "no bid", "no bid", 1.7, 1.94, 2500],
    ["Castors", "no bid", 4.44, 4.31, 4.27, 4.9, 4.1, 1000],
    ["Capacity", 20000, 14000, 18000, 25000, 12000, 16000],
    ["Fee", 900, 600, 1200, 1500, 400, 800],
  ],
  grid: { across: "Supplier", figure: "Price", except: "Demand; Capacity; Fee" },
  rules: [
    { Name: "Every row", Total: "Units", Is: "kind", Value: "amount" },
    { Name: "Goal", Total: "Price", Per: "Units", Is: "min" },
    { Name: "Demand", Total: "Units", Each: "Part", Is: "=", Value: "Demand" },
    { Name: "Capacity", Total: "Units", Each: "Supplier", Is: "<=", Value: "Capacity" },
    { Name: "Fee", Total: "Price", Each: "Supplier", Is: "plus if used", Value: "Fee" },
    { Name: "Smallest order", Total: "Units", Each: "row", Is: ">= if used", Value: 250 },
    { Name: "Suppliers", Total: "Supplier used", Is: "<=", Value: 4 },
  ],
};
