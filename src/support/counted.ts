// Intl is not used here: loading its data takes longer than solving a small problem.

/** A whole number, or its digits, with commas between the thousands. */
export const grouped = (whole: number | string): string => String(whole).replace(/\B(?=(\d{3})+$)/g, ",");

/** "1 site", "1,200 sites". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}
