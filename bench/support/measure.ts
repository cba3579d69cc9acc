import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { packagePath } from "../../src/run/package-path.js";
import { type Measurement, NO_ANSWER } from "./answer.js";
import type { Job } from "./job.js";
import { scratchPath } from "./scratch.js";

// Compiled once, so that no measured process or worker thread loads a TypeScript compiler.
const script = scratchPath("job.mjs");
buildSync({
  entryPoints: [packagePath("bench/support/job.ts")],
  outfile: script,
  bundle: true,
  format: "esm",
  platform: "node",
});

/** Solves in a new process. A run that throws is reported, fails the command, and counts as having found nothing. */
export async function measure(job: Omit<Job, "dist">, dist = packagePath("dist")): Promise<Measurement> {
  if (!existsSync(join(dist, "index.js"))) {
    console.error(`${dist} holds no build of sitecut. Make one with npm run build.`);
    process.exit(2);
  }
  const args = [script, JSON.stringify({ ...job, dist: resolve(dist) })];
  try {
    return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  } catch (error) {
    const { stderr = "", message } = error as Error & { stderr?: string };
    console.error(
      `FAILED: ${JSON.stringify(job.input)} with ${dist}: ${/^\w*Error\b.*/m.exec(stderr)?.[0] ?? message}`,
    );
    process.exitCode = 1;
    return NO_ANSWER;
  }
}
