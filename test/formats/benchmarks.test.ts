import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Scanner } from "../../src/formats/benchmarks/scanner.js";
import { dataOf, faultsOf, readText, unitCosts, zipOf } from "./support.js";

const ORLIB = " 2 3\n 10 7500.\n 20 .5\n 2\n 2 8\n 4\n 8 20\n 5\n 15 3e1\n";
const AVELLA_BODY = "2 4 5\n10 20\n7500 0.5\n1 2 3\n4 5 6\n";
const KLOSE = `[CFLP-PROBLEMFILE]
generated at: some time

[DEPOTS]
capacity fixcost varcost xcoord ycoord name
10 7500 0 0 1 Depot0
20 0.5 1.5 0 4 Depot1

[CUSTOMERS]
demand xcoord ycoord name
2 0 0 Customer0
4 0 -1 Customer1
5 0 -2 Customer2

[COSTMATRIX]
c= d_eucli(a,b) * 1
[MATRIX]
Dim 2 3
2 8 15
8 20 30
`;

describe("benchmark files", () => {
  it.each([
    ["OR-Library", ORLIB, "cap.txt"],
    ["OR-Library with Windows line ends and a mark", `\uFEFF${ORLIB.replaceAll("\n", "\r\n")}`, "cap"],
    ["OR-Library in UTF-16", Buffer.from(ORLIB, "utf16le"), "cap.txt"],
    ["OR-Library in gzip", gzipSync(ORLIB), "cap.txt.gz"],
    ["OR-Library alone in a zip", zipOf({ "set/cap.txt": ORLIB }), "cap.zip"],
    ["Avella with sites first", `2 3\n${AVELLA_BODY}`, "i.plc"],
    ["Avella with customers first", gzipSync(`3 2\n${AVELLA_BODY}`), "i.PLC.gz"],
    ["Avella under any name", `2 3\n${AVELLA_BODY}`, "i.txt"],
    ["Avella with customers first under any name", `3 2\n${AVELLA_BODY}`, "i.txt"],
    ["Klose under any name", KLOSE, "t.txt"],
  ])("%s gives the same figures", async (_, content, name) => {
    const problem = await readText(content, name);
    expect(problem.sites).toMatchObject([
      { capacity: 10, fixedCost: 7500 },
      { capacity: 20, fixedCost: 0.5 },
    ]);
    expect(problem.customers.map(({ demand }) => demand)).toEqual([2, 4, 5]);
    expect(unitCosts(problem).flat()).toEqual([1, 2, 3, 4, 5, 6]);
    expect(problem.warnings).toEqual([]);
  });

  it("keeps Klose's names and variable costs, and his coordinates only where the costs follow them", async () => {
    expect((await readText(KLOSE, "t.cfl")).sites[1]).toMatchObject({ id: "Depot1", handlingCost: 1.5, x: 0, y: 4 });
    expect((await readText(KLOSE.replace("2 8 15", "9 8 15"), "t.cfl")).sites[1]).not.toHaveProperty("x");
  });

  it("takes a capacity from the option where the file has only the word", async () => {
    const worded = ORLIB.replace(/^ [12]0 /gm, " capacity ");
    expect(await faultsOf(readText(worded, "capa.txt"))).toEqual([expect.stringMatching(/line 2: .*--capacity/)]);
    const [fromWord, fromNumber] = await Promise.all(
      [worded, ORLIB].map((text) => readText(text, "c", { capacity: 8 })),
    );
    expect(dataOf(fromWord)).toEqual(dataOf(fromNumber));
    expect(fromWord.sites[1].capacity).toBe(8);
  });

  it("reports every bad value with its line and meaning", async () => {
    expect(await faultsOf(readText(ORLIB.replace("7500.", "-7").replace("8 20", "8 2,0"), "cap.txt"))).toEqual([
      "cap.txt, line 2: the fixed cost of site 1 must be 0 or more, not -7",
      'cap.txt, line 7: the cost from site 2 to customer 2 must be a number, not "2,0"',
    ]);
  });

  it.each([
    [ORLIB.slice(0, -5), "c.txt", "c.txt, line 9: the file ends before the cost from site 2 to customer 3"],
    [`${ORLIB}7\n`, "c.txt", 'c.txt, line 10: "7" follows the last cost'],
    ["0 3\n", "c.txt", "c.txt, line 1: the number of sites must be 1 or more"],
    [KLOSE.replace("Dim 2 3", "Dim 3 2"), "t.cfl", "t.cfl, line 18: the matrix is 3 by 2, for 2 sites and 3 customers"],
    [KLOSE.replace("Depot1", "Depot0"), "t.cfl", 't.cfl, line 7: duplicate id "Depot0"'],
    [KLOSE.slice(0, KLOSE.indexOf("[COST")), "t.cfl", "the file ends before its [MATRIX] section"],
    [gzipSync(ORLIB).subarray(0, 30), "c.gz", "c.gz: the gzip file is damaged or truncated"],
    ["Dear reader", "letter.txt", "letter.txt: is not JSON, an xlsx workbook"],
    [Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "map.png", "map.png: is not a text file"],
    ["id,demand\n1,2\n", "customers.csv", "one CSV table is not a whole problem"],
  ])("refuses bad file %#", async (content, name, fault) => {
    expect((await faultsOf(readText(content, name)))[0]).toContain(fault);
  });

  it("scans decimals to the same value as Number does", () => {
    const digits = fc.stringMatching(/^\d{0,12}$/);
    const decimal = fc.tuple(digits, digits).map(([whole, fraction]) => `${whole}.${fraction || 0}`);
    const agrees = (text) => new Scanner(Buffer.from(text), "").number(() => "") === Number(text);
    fc.assert(fc.property(decimal, agrees), { seed: 1, numRuns: 5000 });
  });
});
