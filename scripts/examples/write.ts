import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { writeProblem } from "../../src/formats/write.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { europe } from "./europe.js";
import { factories } from "./factories.js";

for (const [make, format, folder] of [
  [europe, "csv", "examples/europe"],
  [europe, "xlsx", "examples"],
  [factories, "csv", "examples/factories"],
] as const) {
  const problem = parseProblem(make());
  await mkdir(folder, { recursive: true });
  for (const { name, content } of await writeProblem(problem, format)) await writeFile(join(folder, name), content);
}
