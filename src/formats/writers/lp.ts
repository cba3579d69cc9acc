import type { Mip, Variable } from "./programme.js";

/** Some readers stop at 255 characters a line. */
const TERMS_PER_LINE = 5;

function* sum(terms: Iterable<[number, number]>, mip: Mip): Iterable<string> {
  let written = 0;
  for (const [index, coefficient] of terms) {
    const gap = written > 0 && written % TERMS_PER_LINE === 0 ? "\n   " : " ";
    const factor = Math.abs(coefficient) === 1 ? "" : `${Math.abs(coefficient)} `;
    yield `${gap}${coefficient < 0 ? "-" : "+"} ${factor}${mip.variable(index).name}`;
    written++;
  }
}

/** The CPLEX LP format. */
export function* lpText(mip: Mip): Iterable<string> {
  const restricted: Variable[] = [];
  function* objective(): Iterable<[number, number]> {
    for (let index = 0; index < mip.variables; index++) {
      const variable = mip.variable(index);
      if (variable.binary || variable.fixed !== undefined) restricted.push(variable);
      yield [index, variable.cost];
    }
  }
  for (const note of mip.notes) yield `\\ ${note}\n`;
  yield "Minimize\n cost:";
  yield* sum(objective(), mip);
  yield "\nSubject To\n";
  for (const { name, terms, sense, bound } of mip.constraints()) {
    yield ` ${name}:${[...sum(terms, mip)].join("")} ${sense} ${bound}\n`;
  }
  const fixed = restricted.filter((variable) => !variable.binary).map(({ name, fixed }) => ` ${name} = ${fixed}\n`);
  const binaries = restricted.filter((variable) => variable.binary).map(({ name }) => ` ${name}\n`);
  if (fixed.length > 0) yield `Bounds\n${fixed.join("")}`;
  if (binaries.length > 0) yield `Binaries\n${binaries.join("")}`;
  yield "End\n";
}
