import { shown } from "../../../model/faults/fault-list.js";
import { columnRemedies } from "../../remedy.js";
import { isBlank, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import type { Header } from "../meaning/header.js";
import { scoreOf } from "../words/scores.js";
import { amountsAmong } from "./amounts.js";
import { fieldReader } from "./fields.js";
import { candidatesFor, type RecordReader } from "./record-reader.js";

// A table with several rows for each customer. They may be orders or products, which add up, or years or scenarios,
// which do not. So they are added only when `--column` asks for it.

/** Customers that are repeated less than this may be so by a slip. */
const REPEATED = 0.8;

/** What a customer has only one of. */
const SINGLE = ["unmetPenalty", "singleSource", "lat", "lon", "x", "y"];

/** Whether a table names its customers again and again. */
export function repeatsIds({ outline, columns }: Header): boolean {
  const id = outline.column(columns.get("id"));
  return id !== undefined && id.uniqueness < REPEATED && id.filled.length - id.values.size > 1;
}

/** The flags that would add up each customer's rows. `table` is given for one that is not the customers' own. */
export function sumRemedies(header: Header, table?: string): string | undefined {
  const { outline, columns, addends } = header;
  const known = [columns.get("demand") ?? [], addends.get("demand") ?? []].flat();
  const amounts = amountsAmong(candidatesFor(header, "demand"));
  const likely = amounts.filter(({ title }) => scoreOf("demand", title) > 0);
  const headings =
    known.length > 0
      ? [known.map((at) => outline.headingAt(at)).join("+")]
      : (likely.length > 0 ? likely : amounts).map(({ heading }) => heading);
  const sums = headings.map((heading) => `${table ? `${table}:` : ""}sum(${heading})`);
  return sums.length > 0 ? columnRemedies("customers.demand", sums) : undefined;
}

/** Adds up each customer's demand as its rows go by. Only the first row of each is kept. */
export class OrderLines {
  private readonly firsts = new Map<string, Row>();
  private readonly sums = new Map<Row, number>();
  private readonly demandOf: (row: Row) => unknown;

  constructor(private readonly reader: RecordReader) {
    this.demandOf = fieldReader(reader, "demand");
  }

  /** Whether the row is the first of its customer. Its own faults are then left to the caller. */
  add(row: Row, id = textOf(this.reader.cell(row, "id"))): boolean {
    const { reader } = this;
    const first = id === "" ? undefined : this.firsts.get(id);
    if (!first) {
      this.firsts.set(id, row);
      return true;
    }
    if (!reader.header.summed || !reader.linesUp(row)) return false;
    if (isBlank(reader.cell(row, "demand"))) reader.fault(row, "demand", "is blank");
    this.sums.set(first, this.further(first) + Number(this.demandOf(row) ?? 0));
    for (const field of SINGLE) {
      const [own, other] = [row, first].map((one) => textOf(reader.cell(one, field)));
      if (own !== "" && own !== other)
        reader.fault(row, field, `differs from row ${first.number}, which is also ${shown(id)}`);
    }
    return false;
  }

  /** The demand of the rows after a customer's first. */
  further(first: Row): number {
    return this.sums.get(first) ?? 0;
  }
}
