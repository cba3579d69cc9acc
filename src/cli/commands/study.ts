import { join } from "node:path";
import { inputError } from "../../model/faults/errors.js";
import type { StudyProgress } from "../../model/result/study.js";
import { explainJson } from "../../report/study/explain-json.js";
import { parseCounts } from "../../study/counts.js";
import type { StudyOptions } from "../../study/series.js";
import { explain, sweep } from "../../study/studies.js";
import { EXIT, EXIT_BY_STATUS } from "../exit.js";
import { type Flags, optionsFrom } from "../flags.js";
import { inputFrom, pathsOf, readInput, readManifest } from "../input.js";
import { interruptSignal } from "../interrupt.js";
import { checkOut, checkTarget, inputTest, saveFiles } from "../out-folder.js";
import { createProgress } from "../progress.js";
import { explainText, sweepText } from "../study-text.js";
import { note, print, printJson, warn } from "../terminal.js";

type Renderers = typeof import("../../report/study/files.js");

/** Reads the input once `--out` is known to take these folders and further files. */
async function prepare(path: string | undefined, flags: Flags, folders: string[], files: string[] = []) {
  const input = inputFrom(path, flags);
  const options = await optionsFrom(flags);
  if (await readManifest(input)) throw inputError(String(path), "is a manifest, where one problem is needed");
  checkOut(flags.out, pathsOf(input), folders);
  if (flags.out) for (const file of files) checkTarget(join(flags.out, file), inputTest(pathsOf(input)));
  return { problem: await readInput(input, options.read), options: options.solve };
}

async function withProgress<Study>(run: (options: StudyOptions) => Promise<Study>): Promise<Study> {
  let label = "";
  const display = createProgress(() => label);
  const onProgress = (progress: StudyProgress) => {
    const { done, total, question } = progress;
    label = total === null ? question : `[${done + 1}/${total}] ${question}`;
    display.update(progress);
  };
  try {
    return await run({ signal: interruptSignal("Stopping with the answers so far."), onProgress });
  } finally {
    display.done();
  }
}

/** Neither a broken stdout nor a broken folder keeps the answer from the other. */
async function deliver(
  { out, baseline }: Flags,
  show: () => Promise<void>,
  files: (renderers: Renderers) => Iterable<[string, string]>,
): Promise<boolean> {
  const [shown] = await Promise.allSettled([show()]);
  const renderers = out === undefined ? undefined : await import("../../report/study/files.js");
  const saved = out === undefined || !renderers || saveFiles(out, () => files(renderers), baseline);
  if (shown.status === "rejected") throw shown.reason;
  return saved;
}

export async function sweepCommand(path: string | undefined, flags: Flags & { open?: string }): Promise<number> {
  if ((flags.minOpen ?? flags.maxOpen) !== undefined) {
    throw inputError("", "a sweep takes its numbers of sites from --open, so leave out --min-open and --max-open");
  }
  const open = flags.open === undefined ? undefined : parseCounts(flags.open, "--open");
  const { problem, options } = await prepare(path, flags, open?.map(String) ?? []);
  const found = await withProgress((running) => sweep(problem, { ...options, ...running, open }));
  const results = found.points.map(({ result }) => result);
  warn(new Set(results.flatMap(({ warnings }) => warnings)));
  const printLines = async () => {
    for (const result of results) await printJson(result);
    if (found.notRun.length > 0) note(`Not tried: ${found.notRun.join(", ")}.`);
  };
  const show = flags.json ? printLines : () => print(sweepText(found));
  if (!(await deliver(flags, show, ({ sweepFiles }) => sweepFiles(found)))) return EXIT.failure;
  if (found.best !== null) return EXIT.ok;
  const impossible = found.notRun.length === 0 && results.every(({ status }) => status === "infeasible");
  return impossible ? EXIT.infeasible : EXIT.noPlan;
}

export async function explainCommand(path: string | undefined, flags: Flags & { only?: string[] }): Promise<number> {
  const { problem, options } = await prepare(path, flags, [], ["explain.csv", "explain.json"]);
  const found = await withProgress((running) => explain(problem, { ...options, ...running, only: flags.only }));
  warn(found.result.warnings);
  const show = () => (flags.json ? printJson(explainJson(found)) : print(explainText(found)));
  const saved = await deliver(flags, show, ({ explainFiles }) => Object.entries(explainFiles(found)));
  return saved ? EXIT_BY_STATUS[found.result.status] : EXIT.failure;
}
