/** A seeded generator (sfc32) whose whole state is the four words it is given, so it can be stored and resumed. */
export class Random {
  constructor(readonly words: Uint32Array) {}

  static seeded(seed: number): Random {
    const random = new Random(Uint32Array.of(0x9e3779b9, seed % 2 ** 32, Math.floor(seed / 2 ** 32), 1));
    for (let round = 0; round < 15; round++) random.next();
    return random;
  }

  /** Uniform in [0, 1). */
  next(): number {
    const { words } = this;
    const sum = (words[0] + words[1] + words[3]++) >>> 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + sum;
    return sum / 2 ** 32;
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
