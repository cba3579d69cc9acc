/** The characters with which a spreadsheet's formula starts, the full-width forms included. */
export const FORMULA_SIGN = "[=+\\-@＝＋－＠]";

/** Text that a spreadsheet would take for a formula. */
export const FORMULA_START = new RegExp(`^(?:[\\t\\r]|\\s*${FORMULA_SIGN})`);
