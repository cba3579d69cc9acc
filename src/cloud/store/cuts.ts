import type { Services } from "../aws/services.js";
import type { Table } from "../aws/table.js";
import { WORK_DAYS, workFolder } from "../layout.js";
import { decode, encode, expiryAfter } from "./encoding.js";
import { runPartition } from "./runs.js";

/** Two attempts at a round may number different cuts alike, so the attempt is part of the key. */
export interface CutRef {
  id: number;
  attempt: string;
}

/** Reading past this many cuts that left the pool is cheaper than another query. */
const WIDEST_GAP = 16;

/** An item holds 400 KB. A larger value goes in the bucket, and its item has the key in place of the data. */
const LARGEST_DATA_BYTES = 350_000;

type Item = { sk: string } & ({ data: Uint8Array } | { object: string });

const dataOf = ({ bucket }: Services, item: Item) => ("data" in item ? item.data : bucket.get(item.object));

const idPrefix = (id: number) => `CUT#${String(id).padStart(10, "0")}`;
export const cutKey = ({ id, attempt }: CutRef) => `${idPrefix(id)}#${attempt}`;
export const incumbentKey = (attempt: string) => `INCUMBENT#${attempt}`;

/** Writes cuts and incumbents by sort key. Each is written once and never changed. */
export async function writeItems(
  { table, bucket }: Services,
  runId: string,
  values: Map<string, unknown>,
): Promise<void> {
  const common = { pk: runPartition(runId), expiresAt: expiryAfter(WORK_DAYS) };
  const items = [...values].map(async ([sk, value]) => {
    const data = encode(value);
    if (data.length <= LARGEST_DATA_BYTES) return { ...common, sk, data };
    const { key } = await bucket.put(workFolder(runId) + sk.replaceAll("#", "-"), data);
    return { ...common, sk, object: key };
  });
  await table.putAll(await Promise.all(items));
}

export async function readIncumbent<Incumbent>(services: Services, runId: string, attempt: string): Promise<Incumbent> {
  const item = await services.table.get<Item>({ pk: runPartition(runId), sk: incumbentKey(attempt) });
  if (!item) throw new Error(`The incumbent of run ${runId} is missing`);
  return decode(await dataOf(services, item), "An incumbent");
}

function rangesOf(ids: number[]): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  for (const id of ids.toSorted((a, b) => a - b)) {
    const range = ranges.at(-1);
    if (range && id - range[1] <= WIDEST_GAP) range[1] = id;
    else ranges.push([id, id]);
  }
  return ranges;
}

/** Reads a run's cuts, and remembers the last pool so that a warm function fetches only the new ones. */
export class CutReader<Cut> {
  private known = new Map<string, Cut>();

  constructor(private readonly runId: string) {}

  async read(services: Services, refs: CutRef[]): Promise<Cut[]> {
    const { known } = this;
    const missing = refs.filter((ref) => !known.has(cutKey(ref))).map(({ id }) => id);
    const pages = await Promise.all(rangesOf(missing).map((range) => this.fetch(services.table, range)));
    const fetched = new Map(pages.flat().map((item) => [item.sk, item]));
    const pool = new Map<string, Cut>();
    for (const key of refs.map(cutKey)) {
      const item = fetched.get(key);
      const cut = known.get(key) ?? (item && decode<Cut>(await dataOf(services, item), "A cut"));
      if (!cut) throw new Error(`${key} of run ${this.runId} is missing`);
      pool.set(key, cut);
    }
    this.known = pool;
    return [...pool.values()];
  }

  private fetch(table: Table, [first, last]: [number, number]) {
    return table.query<Item>({
      condition: "#pk = :pk AND #sk BETWEEN :first AND :beyond",
      values: { pk: runPartition(this.runId), first: idPrefix(first), beyond: idPrefix(last + 1) },
    });
  }
}
