import { type FaultList, shown } from "../../../model/faults/fault-list.js";
import { remedy } from "../../remedy.js";
import { isKind, isTier, ROLES, type Role } from "../roles.js";
import type { Outline } from "../shapes/outline.js";
import type { Evidence } from "./links.js";

/** A role that a flag or a name gives a table. A flag outranks a file's name, and that outranks a sheet's. */
export interface Stated {
  role: Role;
  rank: number;
}

export const [BY_SHEET, BY_FILE, BY_FLAG] = [1, 2, 3];

export function rivalsFault(role: Role, rivals: Outline[]): string {
  const remedies = rivals.map(({ key }) => remedy("table", `${key}=${role}`)).join(" or ");
  return `${rivals.map(({ key }) => shown(key)).join(" and ")} could each be the ${role}. Choose with ${remedies}.`;
}

/** The tables that may take each role: those said to have it, or else all that have none. */
export class Pools {
  readonly stated = new Map<Outline, Stated>();
  free: Outline[];
  /** Tables with no role and nothing under their first row. */
  readonly bare: Outline[];

  constructor(
    outlines: Outline[],
    named: Map<Outline, Stated>,
    private readonly evidence: Evidence,
  ) {
    const { roles, ignored, columns } = evidence.choices;
    const kept = outlines.filter((outline) => !ignored.has(outline));
    for (const outline of kept) {
      // A column chosen for the ends or the cost of lanes, or for ids, says what its table is.
      const pinned = columns.find(
        ({ role, field, ...choice }) =>
          choice.outline === outline && role && (isTier(role) ? field !== "distance" : field === "id"),
      );
      const role = roles.get(outline) ?? pinned?.role;
      const stated = role ? { role, rank: BY_FLAG } : named.get(outline);
      if (stated) this.stated.set(outline, stated);
    }
    for (const role of ROLES) this.dropOutranked(role);
    // With nothing between them and the customers, sources are the sites.
    if (this.said("sites").length + this.said("inbound").length === 0) {
      for (const outline of this.said("sources")) if (!this.isFlagged(outline)) this.stated.delete(outline);
    }
    const unstated = kept.filter((outline) => !this.stated.has(outline));
    this.free = unstated.filter(({ rows }) => rows.length > 0);
    this.bare = unstated.filter(({ rows }) => rows.length === 0);
  }

  /** Takes a table that has found its role out of the running. */
  withdraw(outline: Outline): void {
    this.free = this.free.filter((other) => other !== outline);
  }

  said(role: Role): Outline[] {
    return [...this.stated].flatMap(([outline, stated]) => (stated.role === role ? outline : []));
  }

  of(role: Role): Outline[] {
    const said = this.said(role);
    return said.length > 0 ? said : this.free;
  }

  isFlagged(outline: Outline): boolean {
    return this.stated.get(outline)?.rank === BY_FLAG;
  }

  /** Two tables may both be the sites if they hold different figures. Otherwise only one may have a role's name. */
  reportRivals(source: string, faults: FaultList): void {
    for (const role of ROLES) {
      const said = this.said(role);
      const rivals = said.filter((one) => said.some((other) => other !== one && this.overlap(role, one, other)));
      if (rivals.length > 0) faults.add(source, rivalsFault(role, rivals));
    }
  }

  overlap(role: Role, one: Outline, other: Outline): boolean {
    if (!isKind(role)) return true;
    const [ours, theirs] = [one, other].map((outline) => this.evidence.figures(outline, role));
    return ours.some((field) => theirs.includes(field));
  }

  private dropOutranked(role: Role): void {
    const said = this.said(role);
    const rankOf = (outline: Outline) => this.stated.get(outline)?.rank ?? 0;
    const outranked = said.filter((one) =>
      said.some((other) => rankOf(other) > rankOf(one) && this.overlap(role, one, other)),
    );
    for (const outline of outranked) this.stated.delete(outline);
  }
}
