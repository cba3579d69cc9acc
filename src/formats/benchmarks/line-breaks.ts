import type { Scanner } from "./scanner.js";

/** The layouts of bare numbers. They hold equally many, so a file in one reads without error as any other. */
export const LAYOUTS = ["orlib", "holmberg", "avella"] as const;
export type Layout = (typeof LAYOUTS)[number];

/** How many rows of costs are looked at. */
const ROWS = 8;

const repeated = (count: number, length: number): number[] => new Array(count).fill(length);

/**
 * Whether each record, given by its length, starts a line and wraps as text does: no line is longer than its first.
 * Records from `firstLabelled` on may have their first value on a line of its own. A file that ends early can fit.
 */
function fits(lines: number[], records: number[], firstLabelled = records.length): boolean {
  let line = 0;
  return records.every((length, record) => {
    let left = length;
    if (record >= firstLabelled && lines[line] === 1) left -= lines[line++];
    for (const width = lines[line]; left > 0 && line < lines.length; left -= lines[line++]) {
      if (lines[line] > width) return false;
    }
    return left >= 0;
  });
}

export interface LineBreaks {
  /** The layouts whose records begin where the file's lines do. */
  fitting: Layout[];
  /** Whether the costs are wrapped at one width throughout, so that the lines may fit by chance. */
  evenlyWrapped: boolean;
}

export function surveyLineBreaks(scanner: Scanner): LineBreaks {
  // Avella's sizes come in either order, so the limit on sites is left to the readers.
  const sites = scanner.size("sites", false);
  const customers = scanner.size("customers");
  const lines = scanner.lineLengths(2 * (sites + customers) + ROWS * Math.max(sites + 1, customers));
  const pairs = repeated(Math.min(sites, lines.length), 2);
  const listsSites = sites > 1 && pairs.every((pair, site) => lines[site] === pair) && lines[sites] !== 2;
  const fit: Record<Layout, boolean> = {
    orlib: fits(lines, [...pairs, ...repeated(Math.min(ROWS, customers), sites + 1)], sites),
    holmberg: fits(lines, [...pairs, ...repeated(Math.min(ROWS, sites + 1), customers)]),
    // The published files break their rows of costs anywhere.
    avella: !listsSites && (fits(lines, [customers, sites, sites]) || fits(lines, [sites, customers, customers])),
  };
  const rest = lines.slice(sites);
  return {
    fitting: LAYOUTS.filter((layout) => fit[layout]),
    evenlyWrapped: rest[0] !== customers && rest[0] !== sites + 1 && rest.every((length) => length === rest[0]),
  };
}
