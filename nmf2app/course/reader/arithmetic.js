// The value of a typed formula such as 2*3*cos(40), sin²40° or 1e-3, with angles in degrees.
//
// Each rule of this grammar is a method of `Formula`. Curly brackets mean "any number of times".
//   sum     = product { + product | - product }
//   product = signed { * signed | / signed | call | ( sum ) }
//   signed  = - signed | + signed | atom | atom ^ signed
//   atom    = number | ( sum ) | call
//   call    = name, perhaps ^ exponent, and then ( sum { , sum } ) or signed

import { toDegrees, toRadians } from "../../scenes/parts/geometry.js";

const FUNCTIONS = new Map([
  ["sin", (angle) => Math.sin(toRadians(angle))],
  ["cos", (angle) => Math.cos(toRadians(angle))],
  ["tan", (angle) => Math.tan(toRadians(angle))],
  ["asin", (ratio) => toDegrees(Math.asin(ratio))],
  ["acos", (ratio) => toDegrees(Math.acos(ratio))],
  ["atan", (ratio) => toDegrees(Math.atan(ratio))],
  ["atan2", (up, across) => toDegrees(Math.atan2(up, across))],
  ["sqrt", (value) => Math.sqrt(value)],
  ["abs", (value) => Math.abs(value)],
]);
const SPELLINGS = [
  // Unicode's plain form of ⁻³ is −3. The space keeps the exponent of sin²40 from the angle.
  [/[⁻⁰¹²³⁴-⁹]+/g, (raised) => `^${raised.normalize("NFKC")} `],
  [/[−–]/g, "-"],
  [/[×·⋅]/g, "*"],
  [/÷/g, "/"],
  [/\*\*/g, "^"],
  [/√/g, " sqrt "],
  [/arc(?=sin|cos|tan)/g, "a"],
  [/°/g, " "],
];
// A number, a name, or any other single character.
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|atan2|[a-z]+|\S/g;

/** NaN if the text is not a formula. A comma is a decimal mark, unless atan2 needs it. */
export function evaluate(typed) {
  let text = typed.toLowerCase();
  for (const [written, plain] of SPELLINGS) text = text.replace(written, plain);
  if (!text.includes("atan2")) text = text.replaceAll(",", ".");
  try {
    return new Formula(text.match(TOKEN) ?? []).whole();
  } catch (error) {
    if (error instanceof SyntaxError) return NaN;
    throw error;
  }
}

/** Works a formula out from left to right, and uses up its tokens on the way. */
class Formula {
  constructor(tokens) {
    this.tokens = tokens;
  }

  /** Use up the next token if it is this one, and say whether it was. */
  takes(token) {
    if (this.tokens[0] !== token) return false;
    this.tokens.shift();
    return true;
  }

  whole() {
    const value = this.sum();
    if (this.tokens.length) throw new SyntaxError("Something is left over.");
    return Number.isFinite(value) ? value : NaN;
  }

  sum() {
    let value = this.product();
    while (true) {
      if (this.takes("+")) value += this.product();
      else if (this.takes("-")) value -= this.product();
      else return value;
    }
  }

  product() {
    let value = this.signed();
    while (true) {
      const signIsLeftOut = this.tokens[0] === "(" || FUNCTIONS.has(this.tokens[0]);
      if (signIsLeftOut || this.takes("*")) value *= this.signed();
      else if (this.takes("/")) value /= this.signed();
      else return value;
    }
  }

  signed() {
    if (this.takes("-")) return -this.signed();
    if (this.takes("+")) return this.signed();
    const base = this.atom();
    return this.takes("^") ? base ** this.signed() : base;
  }

  atom() {
    if (FUNCTIONS.has(this.tokens[0])) return this.call();
    if (!this.takes("(")) return this.number();
    const value = this.sum();
    this.closeBracket();
    return value;
  }

  call() {
    const name = this.tokens.shift();
    const exponent = this.takes("^") ? this.exponent() : 1;
    // By custom sin⁻¹ is the inverse function, while sin² is a square.
    const isInverse = exponent === -1;
    const apply = FUNCTIONS.get(isInverse ? `a${name}` : name);
    const values = this.takes("(") ? this.listInBrackets() : [this.signed()];
    if (values.length !== apply?.length) throw new SyntaxError("There is no such function.");
    return isInverse ? apply(...values) : apply(...values) ** exponent;
  }

  exponent() {
    return this.takes("-") ? -this.number() : this.number();
  }

  listInBrackets() {
    const values = [this.sum()];
    while (this.takes(",")) values.push(this.sum());
    this.closeBracket();
    return values;
  }

  closeBracket() {
    if (!this.takes(")")) throw new SyntaxError("A bracket is left open.");
  }

  number() {
    const value = Number(this.tokens.shift());
    if (Number.isNaN(value)) throw new SyntaxError("A number is missing.");
    return value;
  }
}
