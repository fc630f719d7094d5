// The two kinds of question. Each gives {element, typed, missing, focus, judge}.
// `judge` shows the verdict, and returns the name of the mistake, or null for a right answer.

import { numberText } from "../../scenes/parts/caption.js";
import { evaluate } from "./arithmetic.js";
import { make } from "./dom.js";
import { plainText } from "./plain_text.js";

const CLOSE = 4;
// Mistakes that any number can have. Lessons name theirs without spaces, so these cannot clash.
const [WRONG_SIGN, NEAR_MISS, UNKNOWN] = ["wrong sign", "near miss", "other"];
const DESCRIPTIONS = { [WRONG_SIGN]: "The size is right, and the sign is not.", [NEAR_MISS]: "It is close, so too few digits may have been kept.", [UNKNOWN]: "It matches no known mistake." };

/** In plain text, for the lecturer. */
export function describeMistake(question, mistake, values) {
  if (question.kind === "number") return DESCRIPTIONS[mistake] ?? plainText(question.replies[mistake] ?? "", values);
  const option = question.options.find(({ key }) => key === mistake);
  return option ? `The choice was “${plainText(option.text, values)}”` : "";
}

function showVerdict(reply, mistake, html) {
  reply.className = `reply ${mistake ? "wrong" : "right"}`;
  reply.innerHTML = mistake ? `<b>Not yet.</b> ${html}` : "<b>✓ Right.</b>";
}

function clearVerdict(reply) {
  reply.className = "reply";
  reply.replaceChildren();
}

/** The mistake that leads to `value`, or null if it is right. */
function mistakeOf(value, { value: right, tolerance, mistakes }, replies) {
  const near = (target) => Math.abs(value - target) <= tolerance;
  if (near(right)) return null;
  const known = Object.keys(mistakes).find((name) => near(mistakes[name]) && replies[name]);
  if (known) return known;
  if (near(-right)) return WRONG_SIGN;
  return Math.abs(value - right) <= CLOSE * tolerance ? NEAR_MISS : UNKNOWN;
}

function replyTo(mistake, replies) {
  const hint = replies[UNKNOWN] ?? "";
  if (mistake === WRONG_SIGN) return `Check the sign. ${hint}`;
  if (mistake === NEAR_MISS) return `${hint} If you did that, keep more digits on the way.`;
  return replies[mistake] ?? hint;
}

export function numberQuestion(question, answer, fill, given = "") {
  const id = `answer-${question.name}`;
  const input = make("input", { id, type: "text", value: given, maxLength: 300, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  const [worth, reply] = [make("span", { className: "worth", id: `${id}-worth` }), make("p", { className: "reply", id: `${id}-reply` })];
  input.setAttribute("aria-describedby", `${worth.id} ${reply.id}`);
  const label = make("label", { htmlFor: id, innerHTML: fill(question.text) });
  const value = () => evaluate(input.value);
  input.oninput = () => {
    clearVerdict(reply);
    worth.textContent = Number.isNaN(value()) || Number(input.value) === value() ? "" : `= ${numberText(value(), 5)}`;
  };
  return {
    element: make("div", { className: "question" }, label, make("div", { className: "entry" }, input, worth), reply),
    typed: () => input.value,
    missing() {
      if (!Number.isNaN(value())) return "";
      return input.value.trim() ? "That is not a number or a formula. A formula may use + − * / ^, brackets, √ or sqrt, sin, cos, tan, asin, acos, atan and atan2( , ), with angles in degrees." : "Answer every question first.";
    },
    focus: () => input.focus(),
    judge() {
      const mistake = mistakeOf(value(), answer, question.replies);
      showVerdict(reply, mistake, fill(replyTo(mistake, question.replies)));
      return mistake;
    },
  };
}

/** `seed` orders the options, so that the right one has no fixed place. */
export function shuffled(options, seed) {
  const rank = (option) => Math.sin(1 + 12.9898 * seed + 78.233 * options.indexOf(option)) * 43758.5453 % 1;
  return options.toSorted((a, b) => rank(a) - rank(b));
}

export function choiceQuestion(question, answer, fill, seed, given) {
  const options = shuffled(question.options, seed);
  const reply = make("p", { className: "reply" });
  const inputs = options.map(({ key }) => make("input", { type: "radio", name: question.name, value: key, checked: key === given, onchange: () => clearVerdict(reply) }));
  const labels = options.map(({ text }, k) => make("label", {}, inputs[k], make("span", { innerHTML: fill(text) })));
  const chosen = () => options[inputs.findIndex((input) => input.checked)];
  return {
    element: make("fieldset", { className: "question" }, make("legend", { innerHTML: fill(question.text) }), ...labels, reply),
    typed: () => chosen()?.key,
    missing: () => (chosen() ? "" : "Answer every question first."),
    focus: () => inputs[0].focus(),
    judge() {
      const mistake = chosen().key === answer ? null : chosen().key;
      showVerdict(reply, mistake, fill(chosen().reply));
      return mistake;
    },
  };
}
