import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { READ_OPTION_NAMES } from "../../src/formats/read.js";
import { isManifest, parseManifest } from "../../src/model/batch/manifest.js";

const members = (json, overrides) => parseManifest(json, "m.json", overrides).members;
const whatIf = (scenario, options) => ({ input: "p.json", options, scenarios: [{ name: "s", ...scenario }] });
const namesFor = (...names) =>
  members({ input: "p.json", scenarios: names.map((name) => ({ name })) }).map(({ name }) => name);

it("tells a manifest from a problem or a result", () => {
  expect([{ inputs: [] }, { input: "a" }, { scenarios: 3 }].filter(isManifest)).toHaveLength(3);
  expect([{ sites: [], inputs: [] }, { open: [] }, [], null, "inputs"].filter(isManifest)).toEqual([]);
});

describe("options", () => {
  it("layers the manifest's, the member's and the caller's", () => {
    const shared = { seed: 1, gap: 0.1, timeLimit: 5, proof: true, column: { "sites.id": "a" } };
    const own = { seed: 2, gap: 0.2, noProof: true, column: { "sites.name": "b" } };
    expect(members(whatIf({ options: own }, shared), { seed: 3, gap: undefined })[0].options).toEqual({
      seed: 3,
      gap: 0.2,
      timeLimit: 5,
      proof: false,
      column: { "sites.id": "a", "sites.name": "b" },
    });
  });

  it("lets no option undo a scenario", () => {
    const scenario = { rules: { maxOpen: 2, minOpen: null }, scale: { capacity: 2 } };
    const [{ options }] = members(whatIf(scenario, { minOpen: 5 }), { maxOpen: 9, capacity: 100, maxDistance: 7 });
    expect(options).toEqual({ capacity: 200, maxDistance: 7 });
  });

  it.each(READ_OPTION_NAMES)("takes the reading option %s", (name) => {
    const options = { [name]: { column: { "sites.id": "a" }, singleSource: true }[name] ?? 1 };
    expect(members({ inputs: ["a"], options })[0].options).toEqual(options);
  });
});

describe("names", () => {
  it("come from the files, and never repeat", () => {
    const inputs = ["a/cap41.txt", "b/CAP41.txt.gz", "tables/", "cap41.txt"];
    expect(members({ inputs }).map(({ name }) => name)).toEqual(["cap41", "CAP41-2", "tables", "cap41-3"]);
  });

  it("stay readable, and stay inside the batch's folder", () => {
    expect(namesFor("Zürich +20%", "../up", "..", "a\\b:c\u001b", "report.html", "NUL", "x".repeat(300))).toEqual([
      "Zürich +20%",
      "-up",
      "member",
      "a-b-c-",
      "report.html-2",
      "NUL-2",
      "x".repeat(60),
    ]);
  });
});

it.each([
  [{ version: 2, later: true }, "version 2 is newer"],
  [{ input: "a" }, 'either "inputs", or one "input" and its "scenarios"'],
  [{ ...whatIf({}), inputs: ["a"] }, 'either "inputs"'],
  [{ inputs: [] }, "m.json, inputs: must not be empty"],
  [{ inputs: [" "] }, "inputs[0].input: must not be empty"],
  [{ inputs: Array(1001).fill("a") }, "over the limit of 1,000"],
  [whatIf({ name: undefined }), "scenarios[0].name: is missing"],
  [whatIf({ scale: { demnd: 2 } }), 'scenarios[0].scale.demnd: unknown key. Did you mean "demand"?'],
  [whatIf({ scale: { demand: -1 } }), "scale.demand: must be 0 or more, not -1"],
  [whatIf({ rules: { maxOpen: 1.5 } }), "rules.maxOpen: must be a whole number"],
  [whatIf({ open: [7] }), "open[0]: must be text"],
  [whatIf({}, { gap: 4 }), "options.gap: must be a number from 0 to 1"],
  [whatIf({}, { timelimit: 4 }), 'Did you mean "timeLimit"?'],
])("refuses manifest %#", (json, words) => {
  expect(() => members(json)).toThrow(words);
});

describe("frozen version 1", () => {
  const open = (name) => parseManifest(JSON.parse(readFileSync(`test/frozen/${name}`, "utf8")), name);

  it("opens a list of inputs", () => {
    const shared = { timeLimit: 30, column: { "sites.capacity": "plant_cap" } };
    expect(open("manifest-v1-inputs.json")).toEqual({
      name: "Regions",
      members: [
        { name: "north", input: "north.xlsx", options: shared },
        { name: "South", input: "data/south.zip", options: { ...shared, maxOpen: 4, proof: false } },
      ],
    });
  });

  it("opens scenarios", () => {
    const { name, members } = open("manifest-v1-scenarios.json");
    expect([name, members[0].name]).toEqual(["manifest-v1-scenarios", "Today"]);
    expect(members[1]).toEqual({
      name: "Everything at once",
      input: "network.json",
      options: { baseline: { open: ["A"] }, seed: 2 },
      scenario: {
        scale: { demand: 1.2, capacity: 1.1, fixedCost: 0.9, shippingCost: 1.5, handlingCost: 2 },
        open: ["A"],
        closed: ["B"],
        candidate: ["C"],
        rules: { minOpen: 1, maxOpen: null, maxDistance: 500 },
      },
    });
  });
});
