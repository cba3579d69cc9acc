import { describe, expect, it } from "vitest";
import { parseNumeral } from "../../src/formats/tables/cells/numerals.js";
import { faultsOf, readTables } from "./support.js";

describe("a numeral", () => {
  it.each([
    ["1,234,567", 1234567],
    ["1.234.567,8", 1234567.8],
    ["12,34,567.5", 1234567.5],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
    ["1,234E+03", 1234],
    [".5", 0.5],
    ["−3,5", -3.5],
    ["-$5", -5],
    ["($1,200.00)", -1200],
    [" $ -   ", 0],
    ["R$ 1.000,00", 1000],
    ["12,50 zł", 12.5],
    ["１２", 12],
  ])("%j is %d", (text, value) => {
    expect(parseNumeral(text)).toMatchObject({ value });
    expect(parseNumeral(text).ambiguous).toBeUndefined();
  });

  it.each([
    "NaN",
    "n/a",
    "-",
    "5k",
    "1.5M",
    "12%",
    "1,2,3",
    "1 2",
    "1.234,567.8",
    "0x10",
    "3-5",
    "2024-03-01",
    "$5€",
    "5²",
    ".",
  ])("%j is not one", (text) => expect(parseNumeral(text)).toBeUndefined());
});

describe("1,234 and 1.234", () => {
  const read = (sites, options?, more = {}) =>
    readTables(
      { "sites.csv": sites, "customers.csv": "id,demand\nc,1", "lanes.csv": "site,customer,cost\nA,c,1", ...more },
      options,
    );
  const capacity = async (...how) => (await read(...how)).sites[0].capacity;

  it.each([
    'id,capacity\nA,"1,234"\nB,"2,000"',
    "id;capacity\nA;1,234",
    "id;capacity\nA;1.234",
    "id\tcapacity\nA\t1.234",
  ])("are refused in %j, naming the option", async (sites) => {
    expect(await faultsOf(read(sites))).toEqual([
      expect.stringMatching(
        /^sites.csv, row 2, column capacity: "1.234" is ambiguous.*--decimal \w+ for 1234.* for 1\.234/,
      ),
    ]);
  });

  it("are settled by the option or the setting", async () => {
    const sites = "id;capacity\nA;1,234";
    expect(await capacity(sites, { decimal: "point" })).toBe(1234);
    expect(await capacity(sites, { decimal: "comma" })).toBe(1.234);
    expect(await capacity(sites, {}, { "settings.csv": "Decimal,Point" })).toBe(1234);
  });

  it("are settled by a later value in the column, then by the table, then by a table saved the same way", async () => {
    expect(await capacity("id;capacity;fixed cost\nA;1.234;2.5\nB;1,5;2")).toBe(1234);
    expect(await capacity("id;capacity;fixed cost\nA;1.234;2.5")).toBe(1.234);
    expect(await capacity("id;capacity\nA;1.234", {}, { "customers.csv": "id;demand\nc;2,5" })).toBe(1234);
    expect(await faultsOf(read("id;capacity\nA;1.234", {}, { "customers.csv": "id,demand\nc,2.5" }))).toHaveLength(1);
  });

  it("are settled, failing all that, by how a currency is written", async () => {
    expect(await capacity('id,capacity,fixed cost\nA,"1,234","$12,000"')).toBe(1234);
    expect(await capacity("id;capacity;fixed cost\nA;1.234;12.000 €")).toBe(1234);
    expect(await faultsOf(read("id;fixed cost\nA;$1.234"))).toEqual([expect.stringContaining("is ambiguous")]);
  });

  it("are not settled by evidence that conflicts, or by coordinates pasted into a semicolon file", async () => {
    for (const sites of ["id;capacity\nA;1.234\nB;1,5\nC;2.5", "id;capacity;lat;lon\nA;1.234;48.1374;11.5755"]) {
      expect(await faultsOf(read(sites))).toEqual([expect.stringContaining("is ambiguous")]);
    }
  });

  it("need no settling for a point between commas, or in a latitude", async () => {
    expect(await capacity("id,capacity\nA,1.234")).toBe(1.234);
    expect((await read("id;lat;lon\nA;48.137;11,575")).sites[0]).toMatchObject({ lat: 48.137, lon: 11.575 });
  });

  it("do not make a value that contradicts the option readable", async () => {
    expect(await faultsOf(read("id;capacity\nA;1.5", { decimal: "comma" }))).toEqual([
      'sites.csv, row 2, column capacity: "1.5" is not a number with a decimal comma',
    ]);
  });
});
