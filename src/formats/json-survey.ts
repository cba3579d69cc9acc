/** What one pass over JSON text shows, before any memory is spent on its values. */
export interface Survey {
  /** Keys of all objects, repeated ones included. */
  keys: number;
  /** The lengths of the top-level lists of these names. */
  sites: number;
  customers: number;
  /** Values other than null in the rows of each `matrix`, by the top-level key that holds it. */
  cells: Map<string, number>;
}

const [QUOTE, BACKSLASH, COLON, COMMA, NULL] = Buffer.from('"\\:,n');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");

/** The position of the quote that ends the string starting at `start`. */
function endOfString(text: Buffer, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== QUOTE) at += text[at] === BACKSLASH ? 2 : 1;
  return at;
}

/** The text need not be valid. An empty list counts as one item, which no limit minds. */
export function surveyJson(text: Buffer): Survey {
  const survey = { keys: 0, sites: 0, customers: 0, cells: new Map<string, number>() };
  let cells = 0;
  let [depth, keyStart, keyEnd] = [0, 0, 0];
  let [topKey, innerKey] = ["", ""];
  const endMatrix = () => {
    if (cells > 0) survey.cells.set(topKey, (survey.cells.get(topKey) ?? 0) + cells);
    cells = 0;
  };
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte === QUOTE) {
      keyStart = at + 1;
      keyEnd = at = endOfString(text, at);
    } else if (byte === COLON) {
      survey.keys++;
      if (depth === 1) {
        endMatrix();
        topKey = text.toString("latin1", keyStart, keyEnd);
      }
      if (depth <= 2) innerKey = text.toString("latin1", keyStart, keyEnd);
    } else if (byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) depth--;
    else if (byte === OPEN_LIST || byte === COMMA || byte === NULL) {
      if (byte === OPEN_LIST) depth++;
      if (depth === 2 && (topKey === "sites" || topKey === "customers") && byte !== NULL) survey[topKey]++;
      else if (depth === 4 && innerKey === "matrix") cells += byte === NULL ? -1 : 1;
    }
  }
  endMatrix();
  return survey;
}

/** The keys of all objects in a parsed value. Fewer than its text had means that some were repeated. */
export function countKeys(json: unknown): number {
  let keys = 0;
  const waiting = [json];
  while (waiting.length > 0) {
    const next = waiting.pop();
    if (typeof next !== "object" || next === null) continue;
    const values = Array.isArray(next) ? next : Object.values(next);
    if (values !== next) keys += values.length;
    for (const value of values) if (typeof value === "object") waiting.push(value);
  }
  return keys;
}
