import { describe, expect, it } from "vitest";
import { inspect, PLAIN } from "./strangers.js";

describe("a header", () => {
  const fieldOf = async (file, heading) => {
    const text = PLAIN[file].replace(/^(\w+).*$/gm, (_, id) => (id === "id" ? `id,${heading},zz` : `${id},7,3`));
    const { tables } = await inspect({ ...PLAIN, [file]: text });
    return tables.find(({ key }) => key === file).columns[1].field?.split(".")[1];
  };

  it.each([
    [
      "capacity",
      ["plant_cap", "CapTons", "Max pallets per week", "Lagerkapazität", "Capacidad anual (t)", "THROUGHPUT_LIMIT"],
    ],
    [
      "fixedCost",
      [
        "Annual Lease Cost",
        "rent",
        "FixCostEUR",
        "Fixkosten p.a.",
        "Coût fixe",
        "Yearly operating expense",
        "site_cost",
      ],
    ],
    ["handlingCost", ["var_cost_per_case", "Pick & pack fee per unit", "Prod. cost ($/t)"]],
    ["minLoad", ["min_throughput", "Minimum volume"]],
    ["openingCost", ["Capex", "Construction cost"]],
    [
      undefined,
      [
        "Used capacity",
        "Lease term (years)",
        "Cost per sq ft",
        "Cost index",
        "Truck capacity",
        "Dock doors",
        "Capacity %used",
      ],
    ],
  ])("of sites is %s by its words", async (field, headings) => {
    for (const heading of headings) expect([heading, await fieldOf("sites.csv", heading)]).toEqual([heading, field]);
  });

  it.each([
    ["demand", ["Jahresbedarf", "avg_weekly_orders", "Pallets/week", "Required tonnes"]],
    ["unmetPenalty", ["Lost sale cost per unit"]],
    [undefined, ["Sales ($)", "Demand growth %", "Lead time (days)"]],
  ])("of customers is %s by its words", async (field, headings) => {
    for (const heading of headings)
      expect([heading, await fieldOf("customers.csv", heading)]).toEqual([heading, field]);
  });
});
