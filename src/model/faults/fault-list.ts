import { grouped } from "../../support/counted.js";
import { type Fault, InputError } from "./errors.js";

const MOST_FAULTS = 30;

/** Gathers what is wrong with an input, so that one run reports it all. Past a screenful it gives up and throws. */
export class FaultList {
  private readonly faults: Fault[] = [];

  get empty(): boolean {
    return this.faults.length === 0;
  }

  get all(): readonly Fault[] {
    return this.faults;
  }

  add(place: string, message: string): void {
    if (this.faults.length === MOST_FAULTS) {
      throw new InputError([...this.faults, { place: "", message: `Stopped after ${MOST_FAULTS} errors.` }]);
    }
    this.faults.push({ place, message });
  }

  addAll(faults: Fault[]): void {
    for (const { place, message } of faults) this.add(place, message);
  }

  throwIfAny(): void {
    if (!this.empty) throw new InputError(this.faults);
  }
}

/** A value as a message quotes it. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
}

/** The first few of `items`, and how many more there are. */
export function firstFew(items: string[], most = 5): string {
  const listed = items.slice(0, most).join(", ");
  return items.length > most ? `${listed} and ${grouped(items.length - most)} more` : listed;
}
