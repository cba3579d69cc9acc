/** Two ways to the optimum that share no code with the solver. Both give null for an infeasible problem. */
import loadHighs from "highs";
import { expect } from "vitest";

/** Per unit with handling, or null where there is no usable lane. */
function laneCosts({ sites, customers, costs, rules = {} }) {
  return sites.map((site, i) =>
    customers.map((customer, j) => {
      const distance = Math.hypot(site.x - customer.x, site.y - customer.y) * (costs.circuity ?? 1);
      const cost = costs.matrix ? costs.matrix[i][j] : distance * costs.perDistance;
      if (cost === null || customer.demand === 0 || distance > rules.maxDistance + 1e-9) return null;
      return cost / (costs.basis === "whole-demand" ? customer.demand : 1) + (site.handlingCost ?? 0);
    }),
  );
}

/** What each site costs when closed, and when open. */
function siteCosts({ sites, options }) {
  return sites.map(({ id, fixedCost = 0, openingCost = 0, closingCost = 0 }) => {
    const was = options?.baseline?.open.includes(id);
    return [was ? closingCost : 0, fixedCost + (was === false ? openingCost : 0)];
  });
}

/** Minimum-cost flow by Bellman and Ford, from node 0 to node 1. */
export function cheapestFlow(nodes, edges, quantity) {
  const arcs = edges.flatMap(([from, to, room, cost]) => [
    { from, to, room, cost },
    { from: to, to: from, room: 0, cost: -cost },
  ]);
  let total = 0;
  for (let left = quantity; left > 1e-9; ) {
    const distance = Array(nodes).fill(Infinity).fill(0, 0, 1);
    const via = [];
    for (let changed = true; changed; ) {
      changed = false;
      for (let at = 0; at < arcs.length; at++) {
        const { from, to, room, cost } = arcs[at];
        if (room <= 1e-11 || distance[from] + cost >= distance[to] - 1e-9) continue;
        [distance[to], via[to], changed] = [distance[from] + cost, at, true];
      }
    }
    if (distance[1] === Infinity) return null;
    const path = [];
    for (let node = 1; node !== 0; node = arcs[via[node]].from) path.push(via[node]);
    const moved = Math.min(left, ...path.map((at) => arcs[at].room));
    for (const at of path) {
      arcs[at].room -= moved;
      arcs[at ^ 1].room += moved;
    }
    left -= moved;
    total += moved * distance[1];
  }
  return total;
}

/** The cost of opening exactly these sites, whatever the rules say of their number or status. */
export function costOfPlan(problem, plan) {
  const { sites, customers } = problem;
  const customerNode = (j) => 2 + sites.length + j;
  const edges = customers.flatMap(({ demand, unmetPenalty }, j) => [
    [customerNode(j), 1, demand, 0],
    ...(unmetPenalty === undefined ? [] : [[0, customerNode(j), Infinity, unmetPenalty]]),
  ]);
  for (const [i, row] of laneCosts(problem).entries()) {
    if (!plan[i]) continue;
    edges.push([0, 2 + i, sites[i].capacity ?? Infinity, 0]);
    for (const [j, cost] of row.entries()) if (cost !== null) edges.push([2 + i, customerNode(j), Infinity, cost]);
  }
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  const flow = cheapestFlow(customerNode(customers.length), edges, demand);
  return flow === null ? null : siteCosts(problem).reduce((sum, costs, i) => sum + costs[plan[i]], flow);
}

/** Every plan that respects the forced sites. */
export function allPlans({ sites }) {
  return Array.from({ length: 2 ** sites.length }, (_, bits) =>
    Uint8Array.from(sites, (_, i) => (bits >> i) & 1),
  ).filter((plan) => sites.every(({ status }, i) => status !== (plan[i] ? "closed" : "open")));
}

export function bruteForce(problem) {
  const { minOpen = 0, maxOpen = Infinity } = problem.rules ?? {};
  const costs = allPlans(problem).flatMap((plan) => {
    const count = plan.reduce((sum, open) => sum + open, 0);
    return count >= minOpen && count <= maxOpen ? (costOfPlan(problem, plan) ?? []) : [];
  });
  return costs.length > 0 ? Math.min(...costs) : null;
}

/** The optimum with up to `copies` of each site of a plain problem. Several copies act as one larger site. */
export function bruteForceOverCounts(problem, copies) {
  const costs = Array.from({ length: (copies + 1) ** problem.sites.length }, (_, code) => {
    const sites = problem.sites.map(({ capacity, fixedCost }, i) => {
      const count = Math.floor(code / (copies + 1) ** i) % (copies + 1);
      return { capacity: count * capacity, fixedCost: count * fixedCost };
    });
    return (
      costOfPlan(
        { ...problem, sites },
        sites.map(() => 1),
      ) ?? Infinity
    );
  });
  return Math.min(...costs);
}

export const highs = await loadHighs();

export function highsOptimum(problem) {
  const { sites, customers, rules = {} } = problem;
  const lanes = laneCosts(problem).flatMap((row, i) =>
    row.flatMap((cost, j) => (cost === null ? [] : [{ i, j, cost, name: `x${i}_${j}` }])),
  );
  const fixed = siteCosts(problem);
  const sum = (terms) => ["0 one", ...terms].join(" + ").replaceAll("+ -", "- ");
  const count = sum(sites.map((_, i) => `y${i}`));
  const unmet = (j) => (customers[j].unmetPenalty === undefined ? [] : [`u${j}`]);
  const objective = [
    ...fixed.map(([closed, open], i) => `${open - closed} y${i}`),
    ...lanes.map(({ cost, name }) => `${cost} ${name}`),
    ...customers.flatMap(({ unmetPenalty }, j) => unmet(j).map((name) => `${unmetPenalty} ${name}`)),
  ];
  const namesOf = (test) => lanes.filter(test).map(({ name }) => name);
  const rows = [
    ...customers.map(({ demand }, j) => `${sum([...namesOf((lane) => lane.j === j), ...unmet(j)])} = ${demand}`),
    ...lanes.map(({ i, j, name }) => `${name} - ${customers[j].demand} y${i} <= 0`),
    ...sites.flatMap(({ capacity }, i) =>
      capacity === undefined ? [] : `${sum(namesOf((lane) => lane.i === i))} - ${capacity} y${i} <= 0`,
    ),
    ...sites.flatMap(({ status }, i) => (status ? `y${i} = ${status === "open" ? 1 : 0}` : [])),
    `${count} >= ${rules.minOpen ?? 0}`,
    `${count} <= ${rules.maxOpen ?? sites.length}`,
  ];
  const binaries = sites.map((_, i) => `y${i}`).join(" ");
  const model = [
    "Minimize",
    sum(objective),
    "Subject To",
    ...rows.map((row, at) => `r${at}: ${row}`),
    "Binary",
    binaries,
    "End",
  ];
  const solution = highs.solve(model.join("\n"), { mip_rel_gap: 0, mip_feasibility_tolerance: 1e-9 });
  if (solution.Status === "Infeasible") return null;
  expect(solution.Status).toBe("Optimal");
  return fixed.reduce((total, [closed]) => total + closed, solution.ObjectiveValue);
}

export function expectClose(actual, expected, label) {
  if (expected === null) expect(actual, label).toBeNull();
  else
    expect(Math.abs((actual ?? Number.NaN) - expected), label).toBeLessThanOrEqual(1e-8 * Math.abs(expected) + 1e-15);
}

/** The result has proved exactly this optimum, or that there is none. */
export function expectProved(result, optimum, label) {
  expect(result.status, label).toBe(optimum === null ? "infeasible" : "optimal");
  expect(result.stopReason, label).toBe("proved");
  expectClose(result.totalCost, optimum, label);
}

/** The result may be short of the optimum, but claims nothing false about it. */
export function expectHonest(result, optimum, label) {
  if (result.stopReason === "proved") return expectProved(result, optimum, label);
  expect(result.status, label).toBe(result.totalCost === null ? "unknown" : "feasible");
  expect(result.totalCost ?? Infinity, label).toBeGreaterThanOrEqual((optimum ?? Infinity) * (1 - 1e-9));
  expect(result.lowerBound ?? 0, label).toBeLessThanOrEqual((optimum ?? Infinity) * (1 + 1e-9));
}
