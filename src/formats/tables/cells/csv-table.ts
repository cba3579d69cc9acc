import { CsvError, type Info, type Options, Parser } from "csv-parse";
import { InputError, inputError } from "../../../model/faults/errors.js";
import { firstFew } from "../../../model/faults/fault-list.js";
import { decode } from "../../encoding.js";
import { type NamedBytes, stemOf } from "../../files.js";
import { KNOWN_HEADERS, keyOf } from "../words/vocabulary.js";
import { HEAD_ROWS, isBlank, isFigure, type Row, TAIL_ROWS, type Table } from "./table.js";

/** In order of preference: a comma is the likeliest to be part of a value. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_BYTES = 2 ** 18;

/** Where a row starts: its offset in the text, and how many rows lie above it. */
interface Mark {
  offset: number;
  rows: number;
}

interface Source {
  text: Buffer;
  delimiter: string;
  label: string;
  spacedQuotes?: boolean;
  /** Gathers the rows that were passed over as comments though they hold figures. */
  commentedOut?: Set<number>;
}

/** A quote that was left open takes in the rows below it, up to the next quote. */
const swallowsRows = (cell: string) => cell.startsWith('"') && /[\r\n]/.test(cell);

const isComment = (cells: string[]) => cells[0].startsWith("# ");

/**
 * Hands over each record as it is parsed, and keeps none. The `on_record` option would too, but it describes
 * every record in a new object, which doubles the time of a large file.
 */
class RecordParser extends Parser {
  constructor(
    options: Options,
    private readonly onRecord: (cells: string[], info: Info) => void,
  ) {
    super(options);
  }

  override push(cells: string[] | null): boolean {
    if (cells) this.onRecord(cells, this.info);
    return true;
  }

  parseAll(text: Buffer): void {
    const raise = (error?: Error | null) => {
      if (error) throw error;
    };
    this._transform(text, "utf8", raise);
    this._flush(raise);
  }
}

const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r\r\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
};

function scan(source: Source, from: Mark, visit: (row: Row, end: number) => void, most?: number): void {
  const { text, delimiter } = source;
  // Trimming is slow, and needed here only for a quote to be seen after spaces.
  source.spacedQuotes ??= text.includes(' "');
  const ltrim = source.spacedQuotes;
  const openQuote = (row: number) => inputError(`${source.label}, row ${row}`, "a quote is opened and not closed");
  const parser = new RecordParser({ ...LENIENT, delimiter, ltrim, to: most }, (cells, info) => {
    const number = from.rows + info.records + info.empty_lines;
    if (cells.some(swallowsRows)) throw openQuote(number);
    if (isComment(cells)) {
      if (cells.some(isFigure)) source.commentedOut?.add(number);
    } else if (!cells.every(isBlank)) visit({ number, cells }, from.offset + info.bytes);
  });
  try {
    parser.parseAll(text.subarray(from.offset));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = from.rows + parser.info.records + parser.info.empty_lines + 1;
    if (error.code === "CSV_QUOTE_NOT_CLOSED") throw openQuote(row);
    throw inputError(`${source.label}, row ${row}`, `not valid CSV (${error.code})`);
  }
}

/** Known headers in one row decide. Failing those, the number of rows that split into the same number of cells. */
function fitness(text: Buffer, delimiter: string): number {
  const widths = new Map<number, number>();
  let headers = 0;
  const visit = ({ cells }: Row) => {
    if (cells.length === 1) return;
    widths.set(cells.length, (widths.get(cells.length) ?? 0) + 1);
    headers = Math.max(headers, cells.slice(0, 50).filter((cell) => KNOWN_HEADERS.has(keyOf(cell))).length);
  };
  try {
    scan({ text: text.subarray(0, SAMPLE_BYTES), delimiter, label: "" }, { offset: 0, rows: 0 }, visit, HEAD_ROWS);
  } catch (error) {
    // The sample may end inside quotes, and a wrong delimiter makes nonsense of them.
    if (!(error instanceof InputError)) throw error;
  }
  const alike = Math.max(0, ...widths.values()) * (delimiter === "," ? 0.75 : 1);
  return headers >= 2 ? headers * HEAD_ROWS + alike : alike;
}

function detectDelimiter(text: Buffer): string {
  const scores = DELIMITERS.map((delimiter) => fitness(text, delimiter));
  const best = Math.max(...scores);
  return best === 0 ? "," : DELIMITERS[scores.indexOf(best)];
}

function countFigures({ text, delimiter }: Source): number {
  const [separator, quote, zero, nine] = Buffer.from(`${delimiter}"09`);
  let [figures, quoted] = [0, false];
  for (let at = 1; at < text.length; at++) {
    if (text[at - 1] === quote) quoted = !quoted;
    else if (text[at - 1] === separator && !quoted && text[at] >= zero && text[at] <= nine) figures++;
  }
  return figures;
}

function lastRows(source: Source): Row["cells"][] {
  const { text } = source;
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let offset = text.length;
  for (let line = 0; line <= TAIL_ROWS && offset > 0; line++)
    offset = Math.max(0, text.lastIndexOf(lineEnd, offset - 1));
  const rows: Row["cells"][] = [];
  try {
    scan({ ...source, commentedOut: undefined }, { offset, rows: 0 }, ({ cells }) => rows.push(cells));
  } catch (error) {
    // The cut may fall inside quotes.
    if (!(error instanceof InputError)) throw error;
  }
  return rows;
}

/** Old DOS tools end a file with Ctrl-Z. */
const withoutEndMark = (text: Buffer) => (text.at(-1) === 0x1a ? text.subarray(0, -1) : text);

/** A delimited text file. Excel's `sep=;` line gives the delimiter; otherwise it is detected. */
export function csvTable(file: NamedBytes, encoding: string | undefined): Table {
  const { text, warning } = decode(file, encoding);
  const declared = /^"?sep=([^\r\n])"?(\r\n|\n|\r)/i.exec(text.toString("latin1", 0, 10));
  const delimiter = declared?.[1] ?? detectDelimiter(text);
  const source = { text: withoutEndMark(text), delimiter, label: file.name, commentedOut: new Set<number>() };
  const start = { offset: declared?.[0].length ?? 0, rows: declared ? 1 : 0 };
  let head: { row: Row; end: number }[] | undefined;
  const readHead = () => {
    const rows: NonNullable<typeof head> = [];
    scan(source, start, (row, end) => rows.push({ row, end }), HEAD_ROWS);
    return rows;
  };
  return {
    name: stemOf(file.name),
    label: file.name,
    delimiter,
    cited: new Map(),
    warnings() {
      const rows = firstFew([...source.commentedOut].map(String));
      return [warning ?? [], rows ? `${file.name}: skipped row ${rows}, since "# " starts a comment.` : []].flat();
    },
    tail: () => lastRows(source),
    countFigures: () => countFigures(source),
    head() {
      head ??= readHead();
      return head.map(({ row }) => row);
    },
    // csv-parse is ten times slower on rows that differ in length from its first, so it starts below the header.
    forEachRow(after, visit) {
      const above = head?.findLast(({ row }) => row.number <= after);
      scan(source, above ? { offset: above.end, rows: above.row.number } : start, visit);
    },
  };
}
