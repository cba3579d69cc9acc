import type { Mip } from "./programme.js";

const ROW_TYPES = { "=": "E", "<=": "L", ">=": "G" };

/** The constraints by variable, as MPS lists them. Variable `v` owns positions `start[v]` to `start[v + 1] - 1`. */
function byVariable(mip: Mip): { start: Int32Array; row: string[]; coefficient: Float64Array } {
  const start = new Int32Array(mip.variables + 1);
  for (const { terms } of mip.constraints()) for (const [index] of terms) start[index + 1]++;
  for (let index = 0; index < mip.variables; index++) start[index + 1] += start[index];
  const next = start.slice();
  const row = new Array<string>(start[mip.variables]);
  const coefficient = new Float64Array(row.length);
  for (const { name, terms } of mip.constraints()) {
    for (const [index, value] of terms) {
      row[next[index]] = name;
      coefficient[next[index]++] = value;
    }
  }
  return { start, row, coefficient };
}

function* columns(mip: Mip): Iterable<string> {
  const { start, row, coefficient } = byVariable(mip);
  for (let index = 0; index < mip.variables; index++) {
    const { name, cost, binary } = mip.variable(index);
    if (binary) yield " MARKER 'MARKER' 'INTORG'\n";
    yield ` ${name} cost ${cost}\n`;
    for (let at = start[index]; at < start[index + 1]; at++) yield ` ${name} ${row[at]} ${coefficient[at]}\n`;
    if (binary) yield " MARKER 'MARKER' 'INTEND'\n";
  }
}

/** Free-format MPS. The fixed format has no room for long names or for every digit. */
export function* mpsText(mip: Mip): Iterable<string> {
  for (const note of mip.notes) yield `* ${note}\n`;
  yield `NAME ${mip.name} FREE\nROWS\n N cost\n`;
  const bounds: string[] = [];
  for (const { name, sense, bound } of mip.constraints()) {
    yield ` ${ROW_TYPES[sense]} ${name}\n`;
    if (bound !== 0) bounds.push(` RHS ${name} ${bound}\n`);
  }
  yield "COLUMNS\n";
  yield* columns(mip);
  yield `RHS\n${bounds.join("")}BOUNDS\n`;
  for (let index = 0; index < mip.variables; index++) {
    const { name, binary, fixed } = mip.variable(index);
    if (binary) yield ` UP BOUND ${name} 1\n`;
    else if (fixed !== undefined) yield ` FX BOUND ${name} ${fixed}\n`;
  }
  yield "ENDATA\n";
}
