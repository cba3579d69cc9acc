/** An argument as it can be pasted into a shell. */
function quoted(text: string): string {
  if (/^[\p{L}\p{N}_.:=/+-]+$/u.test(text)) return text;
  return /[$`"!\\]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

/** A flag with its value, ready to paste. A heading's line breaks do not count in matching it. */
export const remedy = (flag: string, value: string) => `--${flag} ${quoted(value.replace(/\s+/g, " "))}`;

export const MOST_REMEDIES = 4;

/** `--column sites.capacity=plant_cap`, for each of a few headings. */
export const columnRemedies = (key: string, headings: string[]) =>
  (headings.length > 0 ? headings : ["HEADER"])
    .slice(0, MOST_REMEDIES)
    .map((heading) => remedy("column", `${key}=${heading}`))
    .join(" or ");
