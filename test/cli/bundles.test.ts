import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { workspace } from "./sitecut.js";

const { sitecut } = workspace();
const { version, description } = JSON.parse(readFileSync("package.json", "utf8"));

it("holds the package's version, and not the rest of package.json", async () => {
  const bundles = readdirSync("dist", { recursive: true }).filter((name) => /\.(m?js|html)$/.test(name));
  expect(bundles).toEqual(expect.arrayContaining(["app.html", join("pipeline", "functions", "load.mjs")]));
  // The Lambda bundles break long lines, even inside a string.
  const textOf = (name) => readFileSync(join("dist", name), "utf8").replaceAll("\\\n", "");
  expect(bundles.filter((name) => textOf(name).includes(description))).toEqual([]);
  expect((await sitecut("--version")).stdout).toBe(`${version}\n`);
});
