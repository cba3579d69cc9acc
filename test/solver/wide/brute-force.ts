import { cheapestFlow } from "../oracles.js";
import { graphOf } from "./graph.js";

/** Every way to take one item from each list. */
const combinations = (lists) => lists.reduce((all, list) => all.flatMap((own) => list.map((x) => [...own, x])), [[]]);

/** The sizes a place may be built in, with null for closed. */
const choicesOf = (status, sizes) => [...(status === "open" ? [] : [null]), ...(status === "closed" ? [] : sizes)];

const [START, END, SUPPLY] = [0, 1, 2];

/** The cheapest way to serve everyone from the places built, trying every lane for each whole customer. */
function cheapestService(graph, sizes, sources) {
  const sourceNode = (at) => 3 + at;
  const siteIn = (at) => sourceNode(sources.length) + 2 * at;
  const siteOut = (at) => siteIn(at) + 1;
  const customerNode = (at) => siteIn(sizes.length) + at;
  // An edge is [from, to, room, cost]. A minimum load is taken out before its site and put back after it.
  const edges = [
    [START, SUPPLY, graph.demand, 0],
    ...sources.flatMap((source, at) =>
      source ? [[SUPPLY, sourceNode(at), source.capacity, source.handlingCost]] : [],
    ),
    ...graph.inbound.map(({ from, to, cost }) => [sourceNode(from), siteIn(to), Infinity, cost]),
    ...graph.customers.map(({ demand }, at) => [customerNode(at), END, demand, 0]),
  ];
  let [quantity, handling] = [graph.demand, 0];
  for (const [at, size] of sizes.entries()) {
    if (!size) continue;
    const { capacity, minLoad, handlingCost } = size;
    if (minLoad > capacity) return Infinity;
    if (!graph.sources) edges.push([SUPPLY, siteIn(at), Infinity, 0]);
    edges.push([siteIn(at), siteOut(at), capacity - minLoad, handlingCost]);
    edges.push([siteIn(at), END, minLoad, 0], [START, siteOut(at), minLoad, 0]);
    quantity += minLoad;
    handling += minLoad * handlingCost;
  }
  const ways = graph.customers.map(({ penalty, whole }, at) => {
    const from = (lanes, built, node) =>
      lanes.filter((lane) => lane.to === at && built[lane.from]).map((lane) => [node(lane.from), lane.cost]);
    const lanes = [
      ...from(graph.outbound, sizes, siteOut),
      ...from(graph.direct, sources, sourceNode),
      ...(penalty === undefined ? [] : [[SUPPLY, penalty]]),
    ].map(([node, cost]) => [node, customerNode(at), Infinity, cost]);
    return whole ? lanes.map((lane) => [lane]) : [lanes];
  });
  const nodes = customerNode(graph.customers.length);
  const costOf = (lanes) => cheapestFlow(nodes, [...edges, ...lanes.flat()], quantity) ?? Infinity;
  return handling + combinations(ways).reduce((least, lanes) => Math.min(least, costOf(lanes)), Infinity);
}

/** The optimum of a tiny problem by trying every design and every assignment, or null for an infeasible one. */
export function wideBruteForce(problem) {
  const graph = graphOf(problem);
  let best = Infinity;
  for (const sizes of combinations(graph.sites.map(({ status, sizes }) => choicesOf(status, sizes)))) {
    const count = sizes.filter(Boolean).length;
    if (count < graph.minOpen || count > graph.maxOpen) continue;
    const change = graph.sites.reduce((sum, site, at) => sum + (sizes[at] ? site.whenOpen : site.whenClosed), 0);
    for (const sources of combinations((graph.sources ?? []).map((source) => choicesOf(source.status, [source])))) {
      const fixed = [...sizes, ...sources].reduce((sum, place) => sum + (place?.fixedCost ?? 0), change);
      if (fixed < best) best = Math.min(best, fixed + cheapestService(graph, sizes, sources));
    }
  }
  return best === Infinity ? null : best;
}
