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

/** The symbol of a row's angle and of a column's. */
export const SYMBOLS = { rows: "ψ", columns: "φ" };

/** The whole label of a row or column, of which the picture may show only a part. */
const wholeLabel = (side, k) => (side.wholeLabels ?? side.labels)[k];

/** As in "ψ₃ = 12.5°". The number is the place in the matrix, counted from 1. */
export function angleEquation(sides, side, k) {
  const place = String((sides[side].indices?.[k] ?? k) + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
  return `${SYMBOLS[side]}${place} = ${degreesText(sides[side].angles[k])}`;
}

export function pairSentence(sides, pair) {
  const { rows, columns } = sides;
  const value = entriesOf(sides)(pair.rows, pair.columns);
  const apart = degreesText(Math.abs(rows.angles[pair.rows] - columns.angles[pair.columns]));
  const outcome = value ? `${value < 0 ? "negative" : "positive"} (${numberText(value)})` : "zero";
  return `‘${wholeLabel(rows, pair.rows)}’ and ‘${wholeLabel(columns, pair.columns)}’ are ${apart} apart, so that entry is ${outcome}.`;
}

/** A sentence on the marked row, column or cell. It is empty if nothing is marked. */
export function markSentence(sides, mark) {
  if (isPair(mark)) return `${pairSentence(sides, mark)} Their angles are ${angleEquation(sides, "rows", mark.rows)} and ${angleEquation(sides, "columns", mark.columns)}.`;
  const [side, kind] = mark.rows === undefined ? ["columns", "Column"] : ["rows", "Row"];
  const index = mark[side];
  if (index === undefined) return "";
  return `${kind} ‘${wholeLabel(sides[side], index)}’ points at ${angleEquation(sides, side, index)}, with length ${numberText(sides[side].lengths[index])}.`;
}
