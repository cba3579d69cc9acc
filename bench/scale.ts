/** Time and memory to a proven 1% gap as the lanes grow tenfold, on made-up problems priced from coordinates. */
import { STYLES } from "../src/model/generate/generate.js";
import { measure } from "./support/measure.js";
import { percent, printMachine, seconds, startTable } from "./support/table.js";

const SIZES = [
  [50, 1000],
  [160, 3125],
  [500, 10_000],
];

printMachine();
const row = startTable("Style", "Sites", "Customers", "Lanes", "Proven gap", "Time", "Memory");
for (const style of STYLES) {
  for (const [sites, customers] of SIZES) {
    const run = await measure({ input: { sites, customers, style, seed: 1 }, options: { gap: 0.01, workers: 2 } });
    const counts = [sites, customers, sites * customers].map((count) => count.toLocaleString("en-US"));
    row(style, ...counts, percent(run.gap, 2), seconds(run.seconds), `${run.megabytes} MB`);
    if ((run.gap ?? 1) > 0.01) process.exitCode = 1;
  }
}
