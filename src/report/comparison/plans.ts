import type { CostParts } from "../../model/result/result.js";
import { type Figures, figuresOf } from "../figures.js";
import type { Member } from "./summary.js";

/** A member that ended with a plan. */
export interface Plan extends Figures {
  member: Member;
  name: string;
  totalCost: number;
  costs: CostParts;
}

export function plansOf(members: Member[]): Plan[] {
  return members.flatMap((member) => {
    if ("error" in member) return [];
    const { totalCost, costs } = member.result;
    return totalCost === null || !costs
      ? []
      : [{ ...figuresOf(member.result), member, name: member.name, totalCost, costs }];
  });
}
