export interface Variable {
  name: string;
  cost: number;
  binary?: boolean;
  /** The value it must take. Without one it is 0 or more. */
  fixed?: number;
}

/** A variable's index, and its coefficient. */
export type Term = [number, number];

export interface Constraint {
  name: string;
  terms: Term[];
  sense: "=" | "<=" | ">=";
  bound: number;
}

/** A mixed-integer programme to minimise. Its parts are made on demand, since there may be millions. */
export interface Mip {
  name: string;
  /** Lines of ASCII that say what the names mean. */
  notes: string[];
  variables: number;
  variable(index: number): Variable;
  constraints(): Iterable<Constraint>;
}

export const negated = (terms: Term[]): Term[] => terms.map(([index, coefficient]) => [index, -coefficient]);

/** A row that compares its terms with 0. */
export const row = (name: string, terms: Term[], sense: Constraint["sense"]): Constraint => ({
  name,
  terms,
  sense,
  bound: 0,
});
