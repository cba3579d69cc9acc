import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "sitecut-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** A path in a folder that lasts as long as this process. */
export const scratchPath = (name: string) => join(folder, name);
