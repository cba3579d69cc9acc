import { inputError } from "../../model/faults/errors.js";
import { FaultList, shown } from "../../model/faults/fault-list.js";
import { enforceLimit } from "../../model/faults/limits.js";
import { amount, type Range } from "../../model/parse/ranges.js";

const [NEWLINE, RETURN, SPACE, POINT, ZERO] = [10, 13, 32, 46, 48];

/** Up to 15 digits and a power of ten are both exact, so their quotient is the correctly rounded value. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads words and numbers that white space separates, straight from the bytes. */
export class Scanner {
  readonly faults = new FaultList();
  readonly warnings: string[] = [];
  private position = 0;
  /** Where the last word began. */
  private start = 0;

  constructor(
    private readonly bytes: Buffer,
    readonly source: string,
  ) {}

  /** The line of the last word read. */
  get place(): string {
    const { bytes, start } = this;
    let line = 1;
    for (let at = 0; at < start; at++) {
      if (bytes[at] === NEWLINE || (bytes[at] === RETURN && bytes[at + 1] !== NEWLINE)) line++;
    }
    return `${this.source}, line ${line}`;
  }

  /** Reports a fault that leaves the rest of the file unreadable, along with those found before it. */
  fail(message: string): never {
    this.faults.add(this.place, message);
    this.faults.throwIfAny();
    throw inputError(this.place, message);
  }

  /** Skips white space, and says whether anything is left. */
  more(): boolean {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.position = at;
    return at < bytes.length;
  }

  /** The next word, left in place. Empty at the end of the file. */
  peek(): string {
    this.more();
    return this.bytes.toString("utf8", this.position, this.wordEnd(this.position));
  }

  skipWord(): void {
    this.more();
    this.start = this.position;
    this.position = this.wordEnd(this.position);
  }

  /** What is left of the current line. */
  restOfLine(): string {
    const { bytes, position } = this;
    let end = position;
    while (end < bytes.length && bytes[end] !== NEWLINE && bytes[end] !== RETURN) end++;
    this.position = end;
    return bytes.toString("utf8", position, end).trim();
  }

  /** The next line that is not blank. */
  line(): string {
    if (this.more()) this.start = this.position;
    return this.restOfLine();
  }

  /** How many words each of the lines ahead holds, until they come to `words`. Blank lines do not count. */
  lineLengths(words: number): number[] {
    const { bytes } = this;
    const lengths: number[] = [];
    let [length, total] = [0, 0];
    for (let at = this.position; at < bytes.length && bytes[at] !== 0 && total < words; at++) {
      if (bytes[at] > SPACE && !(bytes[at - 1] > SPACE)) length++;
      else if (length > 0 && (bytes[at] === NEWLINE || bytes[at] === RETURN)) {
        lengths.push(length);
        total += length;
        length = 0;
      }
    }
    return length > 0 ? [...lengths, length] : lengths;
  }

  wordsLeft(): number {
    const { bytes } = this;
    let words = 0;
    for (let at = this.position; at < bytes.length; at++) if (bytes[at] > SPACE && !(bytes[at - 1] > SPACE)) words++;
    return words;
  }

  /** The next number. `describe` says what it stands for, and is called only for a message. */
  number(describe: () => string, range: Range = amount): number {
    if (!this.more()) this.fail(`the file ends before ${describe()}: is it truncated?`);
    const { bytes, position: start } = this;
    let [at, digits, point] = [start, 0, -1];
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    this.start = start;
    this.position = this.wordEnd(at);
    const length = at - start - (point < 0 ? 0 : 1);
    if (this.position > at || length === 0 || length > 15) return this.unusual(describe, range);
    return point < 0 ? digits : digits / POWERS_OF_TEN[at - point - 1];
  }

  /** A number of sites or customers, within its limit. */
  size(what: "sites" | "customers", limited = true): number {
    const size = this.number(() => `the number of ${what}`);
    this.faults.throwIfAny();
    if (!Number.isInteger(size) || size < 1)
      this.fail(`the number of ${what} must be 1 or more and whole, not ${size}`);
    if (limited) enforceLimit(what, size, this.place);
    return size;
  }

  /** Throws what was found wrong, including anything after the last value, unless zero bytes end the file first. */
  finish(sites: number, customers: number): void {
    const end = this.position;
    const word = this.peek();
    if (word !== "" && this.bytes.subarray(end, this.position).includes(0)) {
      this.warnings.push(`${this.source} ends in zero bytes after its last cost. What follows them is ignored.`);
    } else if (word !== "") {
      this.skipWord();
      this.fail(
        `${shown(word)} follows the last cost of ${sites} sites and ${customers} customers: are the sizes right?`,
      );
    }
    this.faults.throwIfAny();
  }

  private wordEnd(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    return at;
  }

  /** A word with a sign, an exponent or many digits, or no number at all. */
  private unusual(describe: () => string, range: Range): number {
    const word = this.bytes.toString("utf8", this.start, this.position);
    const value = DECIMAL.test(word) ? Number(word) : word;
    const fault = range(value);
    if (fault) this.faults.add(this.place, `${describe()} ${fault}`);
    return fault ? 0 : (value as number);
  }
}
