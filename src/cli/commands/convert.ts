import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { extensionOf } from "../../formats/files.js";
import { WRITE_FORMATS, type WriteFormat, writeProblem } from "../../formats/write.js";
import { inputError } from "../../model/faults/errors.js";
import { type Flags, optionsFrom } from "../flags.js";
import { inputFrom, pathsOf, readInput, readManifest } from "../input.js";
import { checkTarget, inputTest, isFolder } from "../out-folder.js";
import { note, printContent, warn } from "../terminal.js";

type ConvertFlags = Flags & { to: WriteFormat };

export async function convertCommand(path: string | undefined, flags: ConvertFlags): Promise<void> {
  const { to, out } = flags;
  if (!out && to === "csv") throw inputError("--out", "csv is several files: name a folder for them");
  if (!out && to === "xlsx" && process.stdout.isTTY) throw inputError("--out", "name a file for the workbook");
  const input = inputFrom(path, flags);
  const { read, solve } = await optionsFrom(flags);
  if (await readManifest(input)) throw inputError(`${path}`, "this is a manifest. Convert one of its inputs instead.");
  const problem = await readInput(input, read);
  warn(problem.warnings);
  const files = await writeProblem(problem, to, { baseline: solve.baseline });
  if (!out) return printContent(files[0].content);

  const intoFolder = to === "csv" || isFolder(out) || /[/\\]$/.test(out);
  const targets = files.map(({ name, content }) => ({ target: intoFolder ? join(out, name) : out, content }));
  const isInput = inputTest([...pathsOf(input), ...(flags.baseline ? [flags.baseline] : [])]);
  for (const { target } of targets) checkTarget(target, isInput);
  const extension = extensionOf(out);
  if (extension !== to && [...WRITE_FORMATS, "zip", "xls"].includes(extension) && !isFolder(out)) {
    throw inputError("--out", `${out} is named as a .${extension} file, but --to is ${to}`);
  }
  if (to === "csv" && existsSync(join(out, "lanes.csv")) && !files.some(({ name }) => name === "lanes.csv")) {
    throw inputError(
      "--out",
      `${out} holds a lanes.csv, which would be read as part of this problem. Remove it first.`,
    );
  }
  for (const { target, content } of targets) {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, content);
    note(`Wrote ${target}`);
  }
}
