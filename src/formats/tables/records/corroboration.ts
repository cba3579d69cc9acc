import type { Column, Outline } from "../shapes/outline.js";
import { FAIR, scoreOf, senseOf } from "../words/scores.js";
import { unitOf } from "../words/unit.js";
import { wordsOf } from "../words/vocabulary.js";
import { amountsAmong } from "./amounts.js";
import type { Reading } from "./reading.js";

// A header that only fairly fits its field needs no warning when the other tables bear it out.

const unitOfField = (name: string, { measures }: Reading) =>
  senseOf(measures.find(({ field }) => field === name)?.title ?? "").unit;

/** Whether a column is wholly understood, has no rival beside it, and is in the unit that its field calls for. */
export function isBorneOut(column: Column, field: string, outline: Outline, reading: Reading): boolean {
  const { unit, unknown, running, money } = senseOf(column.title);
  if (unknown > 0 || !unit.period || scoreOf(field, column.title) < FAIR) return false;
  const read = reading.usages.get(outline)?.columns;
  const spare = outline.columns.filter(({ at, numeric }) => numeric && !read?.has(at));
  if (field === "fixedCost") return running && money && !spare.some((one) => one.isMoney || senseOf(one.title).money);
  return (
    field === "demand" &&
    unit.quantity !== undefined &&
    unit.quantity === unitOfField("capacity", reading).quantity &&
    amountsAmong(spare).every(({ isRowCount }) => isRowCount)
  );
}

/** Whether a rate by distance is for each unit of what is demanded, and so not for each vehicle. */
export function isRateOfDemand(title: string, reading: Reading): boolean {
  const { quantity } = unitOfField("demand", reading);
  const isPlain = senseOf(title).unknown === 0 && quantity !== undefined;
  return isPlain && wordsOf(title).some((word) => unitOf(word).quantity === quantity);
}
