import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { writeProblem } from "../../src/formats/write.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { europe } from "./europe.js";

const problem = parseProblem(europe());

for (const [format, folder] of [
  ["csv", "examples/europe"],
  ["xlsx", "examples"],
] as const) {
  await mkdir(folder, { recursive: true });
  for (const { name, content } of await writeProblem(problem, format)) await writeFile(join(folder, name), content);
}
