import { type Fault, InputError } from "../../../model/faults/errors.js";
import { FaultList } from "../../../model/faults/fault-list.js";
import type { ReadOptions } from "../../read-options.js";
import type { Decimals } from "../cells/decimals.js";
import type { Choices } from "../meaning/choices.js";
import type { Role } from "../roles.js";
import type { Outline } from "../shapes/outline.js";

/** What became of one table. */
export interface Usage {
  role: Role;
  /** It is a second table of its role. */
  joined: boolean;
  /** The field that each column was read as, such as `sites.capacity`, by the column's index. */
  columns: Map<number, string>;
  /** Those of them that were only a fair fit. */
  unsure: Set<number>;
  /** Columns that a warning has already spoken of. */
  explained: Set<number>;
  /** The rows of a matrix that were read as fields. */
  margins: { row: number; heading: string; field: string }[];
  /** For a matrix, the number of its top row. */
  matrixTop?: number;
}

/** A header over figures that were read, for their units to be compared. */
export interface Measure {
  role: Role;
  field: string;
  title: string;
  label: string;
  /** What stands above the table's header. */
  notes?: string[];
}

/** What the readers of one problem's tables share. */
export class Reading {
  /** The faults of the table in hand. */
  faults = new FaultList();
  readonly allFaults: Fault[] = [];
  /** Warnings that the answer may be to another problem than was meant. They come before the others. */
  readonly doubts: string[] = [];
  readonly warnings: string[] = [];
  readonly usages = new Map<Outline, Usage>();
  readonly measures: Measure[] = [];
  /** Tables with figures that the places already have. */
  readonly passedOver = new Set<Outline>();
  /** Rates by distance that were told by their words, with the doubt to raise unless the demand bears them out. */
  readonly guessedRates: { title: string; doubt: string }[] = [];
  hasBaseline = false;

  constructor(
    public options: ReadOptions,
    readonly choices: Choices,
    readonly decimals: Decimals,
  ) {}

  /** Does one table's work. However many faults it has, and even if one ends it, the next table is still read. */
  apart<T>(work: () => T): T | undefined {
    const outer = this.faults;
    this.faults = new FaultList();
    let thrown: Fault[] = [];
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      thrown = error.faults;
      return undefined;
    } finally {
      this.allFaults.push(...new Set([...this.faults.all, ...thrown]));
      this.faults = outer;
    }
  }

  get faultless(): boolean {
    return this.faults.empty && this.allFaults.length === 0;
  }

  /** The record of a table's use. The first role that it is used in is its own. */
  usage(outline: Outline, role: Role, joined = false): Usage {
    const usage = this.usages.get(outline) ?? {
      role,
      joined,
      columns: new Map(),
      unsure: new Set(),
      explained: new Set(),
      margins: [],
    };
    this.usages.set(outline, usage);
    return usage;
  }
}
