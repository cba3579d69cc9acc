/** The protocol of the paper's Table 1: each method stops after 50 subproblems. An argument picks methods by a pattern. */
import { type Problem, type ProblemInput, type Result, readProblem, solve } from "../src/index.js";
import { generateProblem } from "../src/model/generate/generate.js";
import { instances } from "./support/data.js";
import { mean, percent, printMachine, seconds, startTable } from "./support/table.js";

const TIME_LIMIT = 60;
const VARIANTS = {
  "bd-opt": { method: "bd-opt" },
  "bd-subopt": { method: "bd-subopt" },
  "bd-ga": { method: "bd-ga" },
  "hybrid --no-proof": { proof: false },
  hybrid: {},
} as const;

interface Case {
  problem: Problem | ProblemInput;
  optimum: number;
}

const chosen = new RegExp(process.argv[2] ?? ".");
printMachine();
const row = startTable(
  "Problem",
  "Method",
  "Total cost",
  "Fixed cost",
  "Fixed share",
  "Sites open",
  "Above optimum",
  "Subproblems",
  "Masters",
  "Time",
);

/** A row for each method, with means over the cases. */
async function compare(name: string, cases: Case[]): Promise<void> {
  for (const [method, options] of Object.entries(VARIANTS)) {
    if (!chosen.test(method)) continue;
    const results: Result[] = [];
    for (const { problem } of cases) {
      results.push(await solve(problem, { ...options, maxSubproblems: 50, workers: 1, timeLimit: TIME_LIMIT }));
    }
    const average = (figure: (result: Result, at: number) => number) => mean(results.map(figure));
    const total = ({ totalCost }: Result) => totalCost ?? Number.NaN;
    const fixed = ({ costs }: Result) => costs?.fixed ?? Number.NaN;
    const timedOut = results.some(({ stopReason }) => stopReason === "time-limit");
    row(
      name,
      `\`${method}\``,
      Math.round(average(total)).toLocaleString("en-US"),
      Math.round(average(fixed)).toLocaleString("en-US"),
      percent(
        average((result) => fixed(result) / total(result)),
        1,
      ),
      Number(average(({ open }) => open.length).toFixed(1)),
      percent(
        average((result, at) => total(result) / cases[at].optimum - 1),
        2,
      ),
      Number(average(({ stats }) => stats.subproblems).toFixed(1)),
      Number(average(({ stats }) => stats.masters).toFixed(1)),
      seconds(average(({ stats }) => stats.seconds)) + (timedOut ? " (limit)" : ""),
    );
  }
}

const generated: Case[] = [];
for (let seed = 1; seed <= 10; seed++) {
  const problem = generateProblem({ sites: 20, customers: 50, seed, style: "paper" });
  const { status, totalCost } = await solve(problem);
  if (status !== "optimal" || totalCost === null) throw new Error(`The problem of seed ${seed} was not proved.`);
  generated.push({ problem, optimum: totalCost });
}
await compare("20 x 50, mean of ten", generated);
for (const { name, path, capacity, optimum } of instances(/\/(cap41|cap124|capa 8000)$/)) {
  await compare(name, [{ problem: await readProblem(path, { capacity }), optimum }]);
}
