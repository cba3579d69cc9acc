/** One thing wrong with the input. `place` is where a person would look: `sites.csv, row 4, column capacity`. */
export interface Fault {
  place: string;
  message: string;
  /** Set by `inspectFiles` for a fault in a table: its key, the row's number and the cell's index. */
  cell?: { table: string; row?: number; column?: number };
}

/** The input or the options are wrong. The message has a line for each fault. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly faults: Fault[]) {
    super(faults.map(({ place, message }) => (place ? `${place}: ${message}` : message)).join("\n"));
  }
}

export function inputError(place: string, message: string): InputError {
  return new InputError([{ place, message }]);
}
