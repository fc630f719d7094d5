// Numbers as words, and the sentences that several scenes share.

import { entriesOf, toDegrees } from "./geometry.js";

export const SUBSCRIPTS = [..."₁₂₃₄₅₆₇₈₉"];

const withMinus = (text) => text.replace(/^-(?=[0.]*$)/, "").replaceAll("-", "−");

export const decimalText = (value, decimals) => withMinus(value.toFixed(decimals));
export const degreesText = (angle, decimals = 1) => `${decimalText(toDegrees(angle), decimals)}°`;
export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
export const negativesText = (count) => counted(count, "negative entry", "negative entries");

export function numberText(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return withMinus(size >= 1e6 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded));
}

export const isPair = (mark) => mark.rows !== undefined && mark.columns !== undefined;

export function pairSentence(sides, pair) {
  const { rows, columns } = sides;
  const value = entriesOf(sides)(pair.rows, pair.columns);
  const apart = degreesText(Math.abs(rows.angles[pair.rows] - columns.angles[pair.columns]));
  const outcome = value ? `${value < 0 ? "negative" : "positive"} (${numberText(value)})` : "zero";
  return `‘${rows.labels[pair.rows]}’ and ‘${columns.labels[pair.columns]}’ are ${apart} apart, so that entry is ${outcome}.`;
}

/** A sentence on the marked row, column or cell. It is empty if nothing is marked. */
export function markSentence(sides, mark) {
  if (isPair(mark)) return pairSentence(sides, mark);
  const [side, kind] = mark.rows === undefined ? ["columns", "Column"] : ["rows", "Row"];
  const index = mark[side];
  if (index === undefined) return "";
  const { labels, angles, lengths } = sides[side];
  return `${kind} ‘${labels[index]}’ points at ${degreesText(angles[index])}, with length ${numberText(lengths[index])}.`;
}
