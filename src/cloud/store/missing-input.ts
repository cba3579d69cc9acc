import type { Fault } from "../../model/faults/errors.js";
import { mayYetAppear, Unavailable } from "../aws/failures.js";
import type { Run } from "./run.js";

/** Retries of Load: they take 15 minutes for an object that was seen to exist, and 14 seconds for one that never was. */
const RETRIES = { seen: 19, unseen: 3 };

/** A 404 for part of a run's input. It is the user's fault only if it lasts. */
export class MissingInput extends Unavailable {
  readonly fault: Fault;

  constructor(
    place: string,
    message: string,
    private readonly seen: boolean,
  ) {
    super(`${place}: ${message}`);
    this.fault = { place, message };
  }

  mayPass({ createdAt }: Run, retries = Infinity): boolean {
    return mayYetAppear(createdAt) && retries < RETRIES[this.seen ? "seen" : "unseen"];
  }
}
