import type { Network } from "../network/network.js";

/** A cost that no plan reaches. A bound above it proves that there is no plan. */
export function costCeiling({ fixedCost, baseCost, demand, penalty, laneStart, laneCost }: Network): number {
  let most = fixedCost.reduce((sum, cost) => sum + Math.max(0, cost), baseCost);
  for (let customer = 0; customer < demand.length; customer++) {
    most +=
      demand[customer] * (penalty[customer] < Infinity ? penalty[customer] : laneCost[laneStart[customer + 1] - 1]);
  }
  return most > 0 ? 2 * most : 1;
}

/** The size of a modest total cost, for sizing steps while the bound is still too near zero to tell. */
export function costUnit({ fixedCost, demand, penalty, laneStart, laneCost }: Network): number {
  const cheapest = demand.map((own, customer) => {
    let lane = laneStart[customer];
    while (lane < laneStart[customer + 1] && laneCost[lane] === 0) lane++;
    return 0.1 * demand.length * own * (lane < laneStart[customer + 1] ? laneCost[lane] : penalty[customer]);
  });
  const median = (values: Float64Array) => {
    const usable = values.filter((value) => value > 0 && value < Infinity).sort();
    return usable.at(usable.length >> 1) ?? Infinity;
  };
  const unit = Math.min(median(cheapest), median(fixedCost));
  return unit < Infinity ? unit : 1;
}

/** With whole numbers throughout, every plan's best flows are whole too, and so is its cost. */
export function hasWholeCosts({ fixedCost, baseCost, demand, capacity, penalty, laneCost }: Network): boolean {
  const whole = (value: number) => value === Math.floor(value);
  return whole(baseCost) && [laneCost, fixedCost, demand, capacity, penalty].every((values) => values.every(whole));
}
