export interface Rules {
  minOpen?: number;
  maxOpen?: number;
  /** Inclusive. */
  maxDistance?: number;
}
