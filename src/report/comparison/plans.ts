import type { CostParts } from "../../model/result/result.js";
import { type Figures, figuresOf } from "../figures.js";
import type { Member } from "./summary.js";

/** A member that ended with a plan. */
export interface Plan extends Figures {
  member: Member;
  name: string;
  totalCost: number;
  costs: CostParts;
  sitesOpen: number;
}

export function plansOf(members: Member[]): Plan[] {
  return members.flatMap((member) => {
    if ("error" in member) return [];
    const { totalCost, costs, open } = member.result;
    const { name, sitesOpen = open.length } = member;
    return totalCost === null || !costs
      ? []
      : [{ ...figuresOf(member.result), member, name, totalCost, costs, sitesOpen }];
  });
}
