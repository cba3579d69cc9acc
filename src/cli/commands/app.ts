import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { inputError } from "../../model/faults/errors.js";
import { packagePath } from "../../run/package-path.js";
import { checkTarget, inputTest, writeFiles } from "../out-folder.js";
import { note, print } from "../terminal.js";

export async function appCommand({ out }: { out?: string }): Promise<void> {
  const app = packagePath("dist", "app.html");
  if (out !== undefined) {
    if (!/\.html?$/i.test(out)) throw inputError("--out", "needs the name of an .html file, such as sitecut.html");
    checkTarget(out, inputTest([app]));
    writeFiles(dirname(out), [[basename(out), readFileSync(app, "utf8")]]);
    return print([out]);
  }
  const url = pathToFileURL(app).href;
  await print([url]);
  note("If no browser opens, open that address in one, or write the app elsewhere with --out.");
  const { default: open } = await import("open");
  // A machine without a browser is no failure: the address has been given.
  const opener = await open(url).catch(() => undefined);
  opener?.on("error", () => {});
}
