import { truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { surveyJson } from "../../src/formats/json-survey.js";
import { readProblem, readProblemBytes } from "../../src/formats/read.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { CLEAN, faultsOf, folderOf, readTables, readText, zipOf } from "./support.js";

const MEGABYTE = 2 ** 20;
const refusal = (limit) => [expect.stringContaining(`over the limit of ${limit}`)];
const rows = (count) => Array.from({ length: count }, (_, id) => `${id},1\n`).join("");

/** A zip whose directory states 150 MB for each of two members. Their content would fail to unpack. */
function overstated(names) {
  const zip = Buffer.from(zipOf(Object.fromEntries(names.map((name) => [name, Buffer.alloc(MEGABYTE)])), { level: 0 }));
  for (const name of names) {
    const entry = zip.lastIndexOf(name) - 46;
    zip.writeUInt16LE(8, entry + 10);
    zip.writeUInt32LE(150 * MEGABYTE, entry + 24);
  }
  return zip;
}

describe("limits", () => {
  it.each([
    ["10001 5", "10,000 sites"],
    ["5 200001", "200,000 customers"],
    ["5001 5000", "25,000,000 usable lanes"],
  ])("refuse a benchmark file that begins %j", async (text, limit) => {
    expect(await faultsOf(readText(text, "big.txt"))).toEqual(refusal(limit));
  });

  it("refuse JSON before looking at its records", async () => {
    const problem = { sites: [{ id: "A" }], customers: [{ id: "c", demand: 1 }], costs: { lanes: [] } };
    const faultsWith = (change) => faultsOf(() => parseProblem({ ...problem, ...change }));
    expect(await faultsWith({ sites: new Array(10_001) })).toEqual(refusal("10,000 sites"));
    expect(await faultsWith({ customers: new Array(200_001) })).toEqual(refusal("200,000 customers"));
    expect(await faultsWith({ costs: { matrix: new Array(5001).fill(new Array(5000).fill(1)) } })).toEqual(
      refusal("25,000,000"),
    );
  });

  it.each([
    ["10,000 sites", `{"sites":[${"{},".repeat(10_001)}`],
    ["200,000 customers", `{"name":"a \\" [","customers":[${'{"id":"]"},'.repeat(200_001)}`],
    ["25,000,000 usable lanes", `{"costs":{"matrix":[${`[${"1,".repeat(5000)}1],`.repeat(5000)}`],
  ])("refuse JSON text of over %s before parsing it", async (limit, text) => {
    expect(await faultsOf(readText(text, "big.json"))).toEqual(refusal(limit));
  });

  it.each([
    ["inbound.matrix", { costs: 1, inbound: 5000 }],
    ["direct.matrix", { direct: 5000, costs: 1 }],
    ["costs.matrix and direct.matrix", { costs: 2500, direct: 2500 }],
  ])("name %s as what has too many lanes", async (place, tiers) => {
    const row = `[${"1,".repeat(5000)}1]`;
    const text = Object.entries(tiers).map(([key, count]) => `"${key}":{"matrix":[${new Array(count).fill(row)}]}`);
    expect(await faultsOf(readText(`{${text}}`, "big.json"))).toEqual([
      expect.stringMatching(`^big.json, ${place}: .*25,000,000 usable lanes`),
    ]);
  });

  it("count no null in JSON text as a lane", () => {
    const text = '{"sites":[{"x":1,"y":null},{}],"costs":{"matrix":[[1,null,2],[null,null,3]]}}';
    expect(surveyJson(Buffer.from(text))).toEqual({ keys: 5, sites: 2, customers: 0, cells: new Map([["costs", 3]]) });
  });

  it("allow a table at the limit, and refuse one row more", async () => {
    const files = (count) => ({
      "sites.csv": `id,capacity\n${rows(count)}`,
      "lanes.csv": "site,customer,cost\n9999,c2,1",
    });
    expect((await readTables(files(10_000))).lanes.site).toEqual(Uint16Array.of(9999));
    expect(await faultsOf(readTables(files(10_001)))).toEqual(refusal("10,000 sites"));
  });

  it("refuse a CSV matrix of too many lanes", async () => {
    const ids = Array.from({ length: 5010 }, (_, id) => id);
    const lanes = `site,${ids}\n${ids.map((id) => `${id}${",1".repeat(ids.length)}\n`).join("")}`;
    const folder = folderOf({
      "sites.csv": `id,cap\n${rows(5010)}`,
      "customers.csv": `id,demand\n${rows(5010)}`,
      "lanes.csv": lanes,
    });
    expect(await faultsOf(readProblem(folder))).toEqual(refusal("25,000,000 usable lanes"));
  });

  it("refuse a large file, alone or in a folder, by its size", async () => {
    const folder = folderOf(CLEAN);
    truncateSync(join(folder, "lanes.csv"), 257 * MEGABYTE);
    for (const path of [folder, join(folder, "lanes.csv")])
      expect(await faultsOf(readProblem(path))).toEqual(refusal("256 MB"));
  });

  it("refuse gzip by what it holds, not by the size it states", async () => {
    const members = Buffer.concat(new Array(257).fill(gzipSync(Buffer.alloc(MEGABYTE, " "))));
    expect(await faultsOf(readProblemBytes(members, "big.json.gz"))).toEqual(refusal("256 MB"));
  });

  it.each([[["sites.csv", "lanes.csv"]], [["xl/workbook.xml", "xl/sheet1.xml"]]])(
    "refuse a zip of %j before unpacking",
    async (names) => {
      expect(await faultsOf(readProblemBytes(overstated(names), "big"))).toEqual(refusal("256 MB"));
    },
  );
});
