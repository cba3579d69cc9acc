import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { counted } from "../../../support/counted.js";
import { parseNumeral } from "../cells/numerals.js";
import { type Cell, isBlank, placeIn, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import type { MatrixLayout } from "../shapes/matrix-layout.js";
import { isTotalLabel } from "../shapes/totals.js";
import type { Reading } from "./reading.js";
import type { TableIds } from "./table-ids.js";

/** Totals, or the supplies and demands that a textbook's transportation table has along its far edges. */
const isMargin = (cell: Cell | undefined) => isTotalLabel(cell) || /^(supply|capacity|demand)$/i.test(textOf(cell));

/** Follows the ids along one edge of a matrix. */
export class Edge {
  /** Where the totals were. */
  readonly totals: string[] = [];
  private readonly seen = new Map<number, string>();

  constructor(
    private readonly index: TableIds,
    private readonly reading: Reading,
  ) {}

  /** The position of the site or customer that `cell` names, unless it is a total or a fault. */
  find(cell: Cell | undefined, where: string, place: string): number | undefined {
    const { index, reading } = this;
    const id = textOf(cell);
    const position = index.match(id);
    const earlier = position === undefined ? undefined : this.seen.get(position);
    if (position !== undefined && !earlier) {
      this.seen.set(position, where);
      return position;
    }
    if (earlier) reading.faults.add(place, `duplicate ${index.noun} ${shown(id)}, first used at ${earlier}`);
    else if (isMargin(cell)) this.totals.push(where);
    else if (id === "") reading.faults.add(place, `has no ${index.noun} id`);
    else index.reportUnknown(id, place, reading.faults);
    return undefined;
  }
}

/** The top edge. A heading that is no id may be over names or remarks, so it is a fault only once a number is under it. */
export class TopEdge extends Edge {
  /** Each column of lanes, and the position of its site or customer. */
  readonly columns: { at: number; position: number }[] = [];
  private readonly unknown = new Set<number>();

  constructor(
    private readonly layout: MatrixLayout,
    index: TableIds,
    reading: Reading,
  ) {
    super(index, reading);
    for (const [at, cell] of layout.top.cells.entries()) {
      if (at === layout.edge || isBlank(cell)) continue;
      if (index.match(textOf(cell)) !== undefined || isMargin(cell)) this.take(at);
      else if (at > layout.edge) this.unknown.add(at);
    }
  }

  checkUnknown({ cells }: Row): void {
    for (const at of this.unknown) {
      if (!parseNumeral(String(cells[at]))) continue;
      this.unknown.delete(at);
      this.take(at);
    }
  }

  warnings(): string[] {
    const { table, top } = this.layout;
    const titles = [...this.unknown].map((at) => shown(top.cells[at]));
    return titles.length > 0
      ? [`${table.label}: ignored ${counted(titles.length, "column")}: ${firstFew(titles)}.`]
      : [];
  }

  private take(at: number): void {
    const { table, top } = this.layout;
    const position = this.find(top.cells[at], `column ${at + 1}`, placeIn(table, top.number, at + 1));
    if (position !== undefined) this.columns.push({ at, position });
  }
}
