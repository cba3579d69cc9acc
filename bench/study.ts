// `sitecut sweep` and `sitecut explain` on the example, as whole processes, and what sharing work saves. Build first.
import { execFileSync } from "node:child_process";
import { readProblem } from "../src/formats/read.js";
import { packagePath } from "../src/run/package-path.js";
import { solveInTurn } from "../src/run/solve-with.js";
import { parseCounts } from "../src/study/counts.js";
import { explainWith } from "../src/study/explain.js";
import type { Solver } from "../src/study/series.js";
import { sweepWith } from "../src/study/sweep.js";
import { printMachine, seconds, startTable } from "./support/table.js";

const ROUNDS = 5;
const COUNTS = "8..17";
const input = packagePath("examples", "europe");
const problem = await readProblem(input);
const fromScratch: Solver = (given, options) => solveInTurn(given, options);

const STUDIES = [
  {
    args: ["sweep", "--open", COUNTS],
    target: 3,
    run: (solver: Solver) => sweepWith(solver, problem, { open: parseCounts(COUNTS, "") }),
  },
  { args: ["explain"], target: 10, run: (solver: Solver) => explainWith(solver, problem, {}) },
];

function wholeProcess(args: string[]): number {
  const started = performance.now();
  execFileSync(process.execPath, [packagePath("dist", "cli.js"), ...args, input], { stdio: "pipe" });
  return (performance.now() - started) / 1000;
}

async function cpuSeconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

printMachine();
console.log(`Medians of ${ROUNDS} runs on examples/europe.`);
const row = startTable("Command", "Whole process", "Target", "CPU, one thread", "The same, each solve from scratch");
for (const { args, target, run } of STUDIES) {
  const rounds: number[][] = [];
  while (rounds.length < ROUNDS) {
    rounds.push([
      wholeProcess(args),
      await cpuSeconds(() => run(solveInTurn)),
      await cpuSeconds(() => run(fromScratch)),
    ]);
  }
  const [whole, shared, apart] = [0, 1, 2].map(
    (column) => rounds.map((round) => round[column]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  row(`\`${args.join(" ")}\``, seconds(whole), `under ${target} s`, seconds(shared), seconds(apart));
  if (whole >= target) process.exitCode = 1;
}
