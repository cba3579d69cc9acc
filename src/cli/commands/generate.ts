import { writeProblem } from "../../formats/write.js";
import { type GenerateOptions, generateProblem } from "../../model/generate/generate.js";
import { parseProblem } from "../../model/parse/parse-problem.js";
import { printContent } from "../terminal.js";

export async function generateCommand(flags: GenerateOptions): Promise<void> {
  const [{ content }] = await writeProblem(parseProblem(generateProblem(flags)), "json");
  await printContent(content);
}
