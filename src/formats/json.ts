import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError, inputError } from "../model/faults/errors.js";
import { FaultList, shown } from "../model/faults/fault-list.js";
import { enforceLimit } from "../model/faults/limits.js";
import { decode } from "./encoding.js";
import { countKeys, surveyJson } from "./json-survey.js";

const CAUSES: Record<string, string> = {
  InvalidCommentToken: "JSON has no comments",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "expected the end of the file",
  UnexpectedEndOfString: "the text has no closing quote",
  InvalidCharacter: "the text holds a tab or another control character",
  InvalidEscapeCharacter: "a backslash in text must be doubled",
};

const placeAt = (fileName: string, line: number, column: number) =>
  `${fileName}, line ${line + 1}, column ${column + 1}`;

/** JSON.parse does not always say where it stopped, so a second parser finds the place. */
function syntaxError(text: string, fileName: string, fallback: string): InputError {
  let found: InputError | undefined;
  const onError = (code: number, offset: number, length: number, line: number, column: number) => {
    const token = text.slice(offset, offset + length);
    const cause = CAUSES[printParseErrorCode(code)];
    let message = cause ? `${cause}, at ${shown(token)}` : `unexpected ${shown(token)}`;
    if (/^[\]}]$/.test(token) && text.slice(0, offset).trimEnd().endsWith(",")) {
      message = `no comma may come before ${token}`;
    } else if (text.slice(offset + length).trim() === "" && !/^[\]}]$/.test(token)) {
      if (cause !== CAUSES.EndOfFileExpected) message = "the file ends too soon: is it truncated?";
    }
    found = inputError(placeAt(fileName, line, column), `not valid JSON: ${message}`);
    throw found;
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // The first error ends the visit, and so does nesting too deep for the stack.
  }
  return found ?? inputError(fileName, `not valid JSON: ${fallback}`);
}

/** JSON.parse keeps the last of two values with one key, and says nothing. */
function refuseRepeatedKeys(text: string, fileName: string): void {
  const faults = new FaultList();
  const objects: Map<string, number>[] = [];
  visit(text, {
    onObjectBegin: () => void objects.push(new Map()),
    onObjectEnd: () => void objects.pop(),
    onObjectProperty(key, _offset, _length, line, column) {
      const lines = objects[objects.length - 1];
      const first = lines.get(key);
      if (first === undefined) lines.set(key, line + 1);
      else faults.add(placeAt(fileName, line, column), `duplicate key ${shown(key)}, first used on line ${first}`);
    },
  });
  faults.throwIfAny();
}

/** Names the matrix that is over the limit by itself, or else all of those that are over it together. */
function refuseLargeMatrices(cells: Map<string, number>, fileName: string): void {
  const placeOf = (keys: string[]) => `${fileName}, ${keys.map((key) => `${key}.matrix`).join(" and ")}`;
  for (const [key, count] of cells) enforceLimit("usable lanes", count, placeOf([key]));
  const total = [...cells.values()].reduce((sum, count) => sum + count, 0);
  enforceLimit("usable lanes", total, placeOf([...cells.keys()]));
}

/** Parses UTF-8 text, unless it is over a limit. A syntax error or a repeated key names its line and column. */
export function parseJsonText(utf8: Buffer, fileName: string): unknown {
  const survey = surveyJson(utf8);
  for (const kind of ["sites", "customers"] as const) enforceLimit(kind, survey[kind], `${fileName}, ${kind}`);
  refuseLargeMatrices(survey.cells, fileName);
  const text = utf8.toString();
  try {
    const json = JSON.parse(text);
    if (countKeys(json) < survey.keys) refuseRepeatedKeys(text, fileName);
    return json;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (text.trim() === "") throw inputError(fileName, "the file is empty");
    throw syntaxError(text, fileName, (error as Error).message);
  }
}

/** Decodes and parses a JSON file. */
export function parseJson(bytes: Uint8Array, fileName: string): unknown {
  return parseJsonText(decode({ name: fileName, bytes }).text, fileName);
}
