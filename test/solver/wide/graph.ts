/** A problem's JSON as plain lists for the oracles, written from the manual and sharing no code with the product. */

/** The lanes of one tier, with `from` and `to` as indices. */
function lanesOf(costs, [origins, originKey], [ends, endKey]) {
  if (!costs) return [];
  return origins.flatMap((origin, from) =>
    ends.flatMap((end, to) => {
      const listed = costs.lanes?.find((lane) => lane[originKey] === origin.id && lane[endKey] === end.id);
      if (costs.lanes ? !listed : costs.matrix?.[from][to] === null) return [];
      const distance = listed?.distance ?? Math.hypot(origin.x - end.x, origin.y - end.y) * (costs.circuity ?? 1);
      const cost = listed?.cost ?? costs.matrix?.[from][to] ?? distance * costs.perDistance;
      return { from, to, distance, cost: costs.basis === "whole-demand" ? cost / end.demand : cost };
    }),
  );
}

export function graphOf({ sources, sites, customers, costs, inbound, direct, rules = {}, options }) {
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  const usable = ({ to, distance }) => customers[to].demand > 0 && !(distance > rules.maxDistance + 1e-9);
  const figures = ({ capacity = demand, fixedCost = 0, handlingCost = 0, minLoad = 0, status }) => ({
    capacity,
    fixedCost,
    handlingCost,
    minLoad,
    status,
  });
  return {
    demand,
    minOpen: rules.minOpen ?? 0,
    maxOpen: rules.maxOpen ?? sites.length,
    sources: sources?.map(figures),
    sites: sites.map((site) => {
      const was = options?.baseline?.open.includes(site.id);
      return {
        status: site.status,
        sizes: (site.sizes ?? [{}]).map((size) => figures({ ...site, ...size })),
        whenOpen: was === false ? (site.openingCost ?? 0) : 0,
        whenClosed: was ? (site.closingCost ?? 0) : 0,
      };
    }),
    customers: customers.map((customer) => ({
      demand: customer.demand,
      penalty: customer.unmetPenalty,
      whole: customer.demand > 0 && (customer.singleSource ?? rules.singleSource ?? false),
    })),
    inbound: lanesOf(inbound, [sources, "source"], [sites, "site"]),
    outbound: lanesOf(costs, [sites, "site"], [customers, "customer"]).filter(usable),
    direct: lanesOf(direct, [sources, "source"], [customers, "customer"]).filter(usable),
  };
}
