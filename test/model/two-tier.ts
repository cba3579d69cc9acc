/** Sources, sizes, a minimum load and a direct lane, small enough to price by eye. */
export const twoTier = (changes = {}) => ({
  name: "Two tiers",
  sources: [
    { id: "P", name: "Port", capacity: 50, fixedCost: 10, handlingCost: 1, x: 0, y: 0 },
    { id: "Q", name: "Quarry", capacity: 100, fixedCost: 40, x: 40, y: 0 },
    { id: "R", fixedCost: 500, x: 20, y: 5 },
  ],
  sites: [
    {
      id: "A",
      handlingCost: 1,
      x: 5,
      y: 10,
      sizes: [
        { id: "small", capacity: 20, fixedCost: 20 },
        { id: "large", capacity: 60, fixedCost: 50, handlingCost: 0.5, minLoad: 40 },
      ],
    },
    { id: "B", capacity: 30, fixedCost: 30, minLoad: 10, x: 30, y: 10 },
  ],
  customers: [
    { id: "1", demand: 30, x: 0, y: 20 },
    { id: "2", demand: 25, x: 20, y: 20 },
    { id: "3", demand: 15, x: 40, y: 20 },
  ],
  inbound: {
    matrix: [
      [1, 2],
      [3, 1],
      [null, null],
    ],
  },
  costs: {
    matrix: [
      [1, 2, 6],
      [5, 3, 1],
    ],
  },
  direct: { lanes: [{ source: "Q", customer: "3", cost: 4 }] },
  ...changes,
});

/** A plan that uses every feature. It is not the best one. */
export const twoTierPlan = () => ({
  open: ["A", "B"],
  sites: [{ id: "A", size: "large" }],
  inboundFlows: [
    { source: "P", site: "A", quantity: 50, unitCost: 1 },
    { source: "Q", site: "B", quantity: 15, unitCost: 1 },
  ],
  flows: [
    { site: "A", customer: "1", quantity: 30, unitCost: 1 },
    { site: "A", customer: "2", quantity: 20, unitCost: 2 },
    { site: "B", customer: "2", quantity: 5, unitCost: 3 },
    { site: "B", customer: "3", quantity: 10, unitCost: 1 },
  ],
  directFlows: [{ source: "Q", customer: "3", quantity: 5, unitCost: 4 }],
});

export const TWO_TIER_COSTS = {
  fixed: 80,
  shipping: 95,
  handling: 25,
  unmet: 0,
  change: 0,
  sourceFixed: 50,
  sourceHandling: 50,
  inbound: 65,
  direct: 20,
};

/** A copy of `value` after `change` has worked on it. */
export function changed(value, change) {
  const copy = structuredClone(value);
  change(copy);
  return copy;
}
