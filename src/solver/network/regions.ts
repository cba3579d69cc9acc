import type { Network } from "./network.js";

/** A site's neighbours are judged from the lanes of this many customers near it. */
const HOMES = 3;

/**
 * Sites that stand in for one another, as the nodes of a tree. `order` lists the sites so that each region is a run
 * of them. Region `r` has those from `from[r]` to `to[r] - 1`, and comes after the regions within it.
 */
export interface Regions {
  order: Int32Array;
  from: Int32Array;
  to: Int32Array;
  /** The two halves of each region. A half under `sites` is that site, and any other is region `half - sites`. */
  halves: Int32Array;
}

export function noRegions(sites: number): Regions {
  const none = new Int32Array(0);
  return { order: new Int32Array(sites).map((_, site) => site), from: none, to: none, halves: none };
}

/** For each site in turn, the `count` customers to which it has its cheapest lanes, or -1, and those lanes' costs. */
export function homeCustomers(network: Network, count: number): { home: Int32Array; cost: Float64Array } {
  const { sites, customers, firstInflow, firstSource, laneStart, laneSite, laneCost } = network;
  const home = new Int32Array(sites * count).fill(-1);
  const cost = new Float64Array(sites * count).fill(Infinity);
  for (let customer = 0; customer < customers; customer++) {
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      const first = laneSite[lane] * count;
      let at = first + count - 1;
      if (laneCost[lane] >= cost[at] || (customer >= firstInflow && laneSite[lane] < firstSource)) continue;
      for (; at > first && cost[at - 1] > laneCost[lane]; at--) {
        cost[at] = cost[at - 1];
        home[at] = home[at - 1];
      }
      cost[at] = laneCost[lane];
      home[at] = customer;
    }
  }
  return { home, cost };
}

/** How near each two of `members` are: by how little more each pays than the other to serve the other's home. */
function nearness(network: Network, members: number[]): Float32Array {
  const { sites, group, firstSource, laneStart, laneSite, laneCost } = network;
  const size = members.length;
  const index = new Int32Array(sites).fill(-1);
  for (const [at, site] of members.entries()) index[site] = at;
  const { home, cost } = homeCustomers(network, HOMES);
  const dearest = home.reduce((most, own) => (own < 0 ? most : Math.max(most, laneCost[laneStart[own + 1] - 1])), 0);
  // A missing lane adds nothing, as one of this cost would.
  const far = 1.5 * dearest || 1;
  const matrix = new Float32Array(size * size);
  for (const [a, site] of members.entries()) {
    for (let at = site * HOMES; at < (site + 1) * HOMES && home[at] >= 0; at++) {
      for (let lane = laneStart[home[at]]; lane < laneStart[home[at] + 1]; lane++) {
        const b = index[laneSite[lane]];
        if (b < 0 || site < firstSource !== laneSite[lane] < firstSource) continue;
        const near = 1 - (laneCost[lane] - cost[at]) / far;
        matrix[a * size + b] += near;
        matrix[b * size + a] += near;
      }
    }
    // The sizes of one site join before anything else does.
    for (let b = a + 1; b < size && group[members[b]] === group[site]; b++) {
      matrix[a * size + b] += 8 * HOMES;
      matrix[b * size + a] += 8 * HOMES;
    }
  }
  return matrix;
}

/** Average linkage, by chains of nearest neighbours. Returns the halves of each region. */
function link(matrix: Float32Array, members: number[], sites: number): number[] {
  const size = members.length;
  const weight = new Int32Array(size).fill(1);
  const item = [...members];
  const halves: number[] = [];
  const chain: number[] = [];
  while (halves.length < 2 * (size - 1)) {
    if (chain.length === 0) chain.push(weight.findIndex((own) => own > 0));
    const last = chain[chain.length - 1];
    const before = chain.length > 1 ? chain[chain.length - 2] : -1;
    let nearest = before;
    let most = before < 0 ? -Infinity : matrix[last * size + before];
    for (let other = 0; other < size; other++) {
      if (weight[other] === 0 || other === last || matrix[last * size + other] <= most) continue;
      nearest = other;
      most = matrix[last * size + other];
    }
    if (nearest !== before) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const share = weight[last] / (weight[last] + weight[before]);
    for (let other = 0; other < size; other++) {
      const mean = share * matrix[last * size + other] + (1 - share) * matrix[before * size + other];
      matrix[last * size + other] = matrix[other * size + last] = mean;
    }
    halves.push(item[before], item[last]);
    item[last] = sites + halves.length / 2 - 1;
    weight[last] += weight[before];
    weight[before] = 0;
  }
  return halves;
}

/** Clusters `members`, which are in order, from their lanes alone. The other sites are in no region. */
export function findRegions(network: Network, members: number[]): Regions {
  const { sites } = network;
  if (members.length < 2) return noRegions(sites);
  const halves = Int32Array.from(link(nearness(network, members), members, sites));
  const count = halves.length / 2;
  const size = new Int32Array(sites + count).fill(1);
  for (let region = 0; region < count; region++)
    size[sites + region] = size[halves[2 * region]] + size[halves[2 * region + 1]];
  const start = new Int32Array(sites + count).fill(-1);
  start[sites + count - 1] = 0;
  for (let region = count - 1; region >= 0; region--) {
    start[halves[2 * region]] = start[sites + region];
    start[halves[2 * region + 1]] = start[sites + region] + size[halves[2 * region]];
  }
  const order = new Int32Array(sites);
  for (let site = 0, rest = members.length; site < sites; site++) order[start[site] < 0 ? rest++ : start[site]] = site;
  const from = start.slice(sites);
  return { order, from, to: from.map((first, region) => first + size[sites + region]), halves };
}
