// The whole `sitecut solve` process on a small problem, against a Node process that does nothing. Build first.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Result } from "../src/model/result/result.js";
import { packagePath } from "../src/run/package-path.js";

const ROUNDS = 31;
const TARGET = 3;

const data = process.env.SITECUT_DATA;
if (!data) {
  console.error("Set SITECUT_DATA to the folder of benchmark data, which holds orlib/cap41.txt.");
  process.exit(2);
}

function timed(...args: string[]): { ms: number; output: string } {
  const started = performance.now();
  const output = execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
  return { ms: performance.now() - started, output };
}

const solve = [packagePath("dist/cli.js"), "solve", join(data, "orlib", "cap41.txt")];

// The commands take turns, so that a busy moment slows them all alike.
const rounds = Array.from({ length: ROUNDS }, () => ({
  bare: timed("-e", "0").ms,
  whole: timed(...solve).ms,
  solving: (JSON.parse(timed(...solve, "--json").output) as Result).stats.seconds * 1000,
}));
const median = (key: keyof (typeof rounds)[number]) =>
  rounds.map((round) => round[key]).sort((a, b) => a - b)[ROUNDS >> 1];

const [bare, solving, whole] = [median("bare"), median("solving"), median("whole")];
const ratio = (whole - solving) / bare;
const times = [bare, solving, whole].map((ms) => `${ms.toFixed(0)} ms`).join(" | ");
console.log(`Medians of ${ROUNDS} runs on Node ${process.versions.node}.

| \`node -e 0\` | The solve itself | \`sitecut solve cap41.txt\` | Without the solve, over \`node -e 0\` | Target |
|---:|---:|---:|---:|---:|
| ${times} | ${ratio.toFixed(2)}x | ${TARGET}x at most |`);
if (ratio > TARGET) process.exitCode = 1;
