import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readBenchmark } from "../../src/formats/benchmarks/read-benchmark.js";
import { solve } from "../../src/run/solve.js";
import { dataPath, describeWithData } from "../support/data.js";
import { dataOf, faultsOf, readText } from "./support.js";

const HEAD = "3 5\n90 110\n70 95\n80 130\n30 20 25 15 10\n";
const CHEAP = `${HEAD}12 40 55 33 21\n48 9 37 26 30\n61 35 8 14 44\n`;
const DEAR = `${HEAD}120 400 550 330 210\n480 90 370 260 300\n610 350 80 140 440\n`;

const readAs = (text, format, options = {}) => dataOf(readBenchmark(Buffer.from(text), "p.txt", format, options));
const onOneLine = (text) => text.replace(/\s+/g, " ");

/** The lines of a made-up problem in each layout. */
function linesOf(siteCount, customerCount) {
  const sites = Array.from({ length: siteCount }, (_, site) => [300 + 20 * site, 9000 + 310 * site]);
  const demands = Array.from({ length: customerCount }, (_, customer) => 10 + ((7 * customer) % 13));
  const rows = sites.map((_, site) => demands.map((demand, at) => demand * (30 + ((17 * site + 29 * at) % 41))));
  const sizes = [siteCount, customerCount];
  return {
    orlib: [sizes, ...sites, ...demands.map((demand, at) => [demand, ...rows.map((row) => row[at])])],
    holmberg: [sizes, ...sites, demands, ...rows],
    avella: [sizes, demands, sites.map(([capacity]) => capacity), sites.map(([, fixedCost]) => fixedCost), ...rows],
  };
}
const textOf = (lines) => lines.map((line) => line.join(" ")).join("\n");

describe("layouts of bare numbers", () => {
  it.each([
    [CHEAP, 310],
    [DEAR, 975],
  ])("Holmberg's is detected, and gives its optimum %#", async (text, totalCost) => {
    const problem = await readText(text, "p.txt");
    expect(problem).toMatchObject({ warnings: [], rules: {} });
    expect(await solve(problem, { workers: 1 })).toMatchObject({ status: "optimal", totalCost });
  });

  it.each(["orlib", "holmberg", "avella"])("%s is never taken for another, in any shape", async (layout) => {
    for (let sites = 1; sites <= 9; sites++) {
      for (let customers = 1; customers <= 12; customers++) {
        const text = textOf(linesOf(sites, customers)[layout]);
        for (const form of [text, onOneLine(text), onOneLine(text).replaceAll(" ", "\n")]) {
          const read = await readText(form, "p.txt").then(dataOf, (error) => error);
          if (read instanceof Error && sites * customers < 12) expect(read.message).toContain(`--format ${layout}`);
          else expect(read, form).toEqual(readAs(text, layout));
        }
      }
    }
  });

  it("says so when only the figures tell the layout", async () => {
    const { warnings } = await readText(textOf(linesOf(5, 6).holmberg), "p.txt");
    expect(warnings).toEqual([expect.stringContaining("was read as --format holmberg")]);
  });

  it("refuses, naming the choices, when nothing tells it", async () => {
    const text = "2 3\n90 95\n80 85\n10 12 11\n13 9 12\n11 14 10\n";
    expect(await faultsOf(readText(text, "p.txt"))).toEqual([
      expect.stringMatching(/^p.txt: .*--format orlib .*--format holmberg .*--format avella /),
    ]);
    expect((await readText(text, "p.txt", { format: "orlib" })).customers[1].demand).toBe(13);
  });

  it("refuses when the figures contradict lines that fit by chance", async () => {
    const lines = linesOf(6, 20).orlib;
    const values = lines.slice(7).flat();
    const wrapped = Array.from({ length: 14 }, (_, line) => values.slice(10 * line, 10 * line + 10));
    expect((await faultsOf(readText(textOf([...lines.slice(0, 7), ...wrapped]), "p.txt")))[0]).toContain("--format");
  });

  it("goes by the lines when the problem is short of capacity", async () => {
    const text = DEAR.replace("30 20 25", "90 80 95");
    expect(dataOf(await readText(text, "p.txt"))).toEqual(readAs(text, "holmberg"));
  });

  it("names a fault by what it is in the layout found", async () => {
    expect(await faultsOf(readText(CHEAP.replace("30 20", "30 -2"), "p.txt"))).toEqual([
      "p.txt, line 5: the demand of customer 2 must be 0 or more, not -2",
    ]);
    expect((await faultsOf(readText(CHEAP.slice(0, -4), "p.txt")))[0]).toContain("from site 3 to customer 5");
  });

  it("ends a file at zero bytes after its last cost, and warns of what follows them", async () => {
    const text = textOf(linesOf(6, 20).holmberg);
    expect((await readText(`${text}\r\n\0\0\0`, "p.txt")).warnings).toEqual([]);
    const stray = await readText(`${text}\r\n\0\0\0 39. 336.`, "p.txt");
    expect(dataOf(stray)).toEqual(readAs(text, "holmberg"));
    expect(stray.warnings).toEqual([expect.stringContaining("What follows them is ignored")]);
  });
});

describeWithData("public files of bare numbers", () => {
  it.each([
    ["orlib", "orlib"],
    ["avella", "avella"],
    ["single-source/holmberg", "holmberg"],
    ["single-source/orlib", "holmberg"],
    ["single-source/yang", "holmberg"],
  ])("%s is detected by its lines, and by its figures alone", async (folder, layout) => {
    for (const file of readdirSync(dataPath(folder))) {
      const bytes = readFileSync(dataPath(folder, file));
      const text = (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
      const options = text.includes("capacity") ? { capacity: 8000 } : {};
      const { customers } = readAs(text, layout, options);
      const problem = await readText(text, "p.txt", options);
      expect(problem.customers, file).toEqual(customers);
      expect(problem.warnings.join(), file).not.toContain("--format");
      expect((await readText(onOneLine(text), "p.txt", options)).customers, file).toEqual(customers);
    }
  });
});
