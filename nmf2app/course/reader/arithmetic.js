// The value of a typed formula such as 2*3*cos(40), with angles in degrees.

import { toDegrees, toRadians } from "../../scenes/parts/geometry.js";

const FUNCTIONS = new Map([
  ["sin", (angle) => Math.sin(toRadians(angle))],
  ["cos", (angle) => Math.cos(toRadians(angle))],
  ["tan", (angle) => Math.tan(toRadians(angle))],
  ["atan", (ratio) => toDegrees(Math.atan(ratio))],
  ["atan2", (up, across) => toDegrees(Math.atan2(up, across))],
  ["sqrt", (value) => Math.sqrt(value)],
]);
const SPELLINGS = [[/[−–]/g, "-"], [/[×·]/g, "*"], [/÷/g, "/"], [/\*\*/g, "^"], [/²/g, "^2"], [/√/g, "sqrt"], [/°/g, ""]];

/** NaN if the text is not a formula. A comma is a decimal mark, unless atan2 needs it. */
export function evaluate(typed) {
  let text = SPELLINGS.reduce((result, [from, to]) => result.replace(from, to), typed.toLowerCase());
  if (!text.includes("atan2")) text = text.replaceAll(",", ".");
  const tokens = text.match(/\d+\.?\d*|\.\d+|atan2|[a-z]+|\S/g) ?? [];
  const take = (token) => tokens[0] === token && tokens.shift();

  function sum() {
    let value = product();
    while (["+", "-"].includes(tokens[0])) value += tokens.shift() === "+" ? product() : -product();
    return value;
  }

  function product() {
    let value = signed();
    while (["*", "/"].includes(tokens[0]) || FUNCTIONS.has(tokens[0])) {
      if (take("/")) value /= signed();
      else value *= (take("*"), signed());
    }
    return value;
  }

  function signed() {
    if (take("-")) return -signed();
    take("+");
    const base = single();
    return take("^") ? base ** signed() : base;
  }

  function bracketed() {
    const values = [sum()];
    while (take(",")) values.push(sum());
    return take(")") ? values : [];
  }

  function single() {
    const token = tokens.shift();
    const apply = token === "(" ? (value) => value : FUNCTIONS.get(token);
    if (!apply) return Number(token);
    const values = token === "(" || take("(") ? bracketed() : [];
    return values.length === apply.length ? apply(...values) : NaN;
  }

  const value = sum();
  return tokens.length || !Number.isFinite(value) ? NaN : value;
}
