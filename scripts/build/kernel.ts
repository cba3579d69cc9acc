/** Compiles the bound's inner loops to WebAssembly, and writes them as a module that any bundle can carry. */
import { mkdirSync, writeFileSync } from "node:fs";
import { main } from "assemblyscript/asc";

const FOLDER = "src/solver/bound/generated";

// Only the SIMD that is exactly specified, so that every machine computes the same bits.
const FLAGS = [
  "-O3",
  "--initialMemory",
  "96",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--uncheckedBehavior",
  "always",
  "--noAssert",
  "--disableWarning",
  "112",
  "--use",
  "abort=",
];

let binary: Uint8Array | string = "";
const { error } = await main(["src/solver/kernel/index.ts", "--outFile", "kernel.wasm", ...FLAGS], {
  stderr: process.stderr,
  writeFile: (_, contents) => {
    binary = contents;
  },
});
if (error) throw error;
mkdirSync(FOLDER, { recursive: true });
writeFileSync(`${FOLDER}/binary.ts`, `export const BINARY: string = "${Buffer.from(binary).toString("base64")}";\n`);
