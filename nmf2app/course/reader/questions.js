// The two kinds of question. Each gives {element, typed, missing, focus, judge}.

import { numberText } from "../../scenes/parts/caption.js";
import { evaluate } from "./arithmetic.js";
import { make } from "./dom.js";

const CLOSE = 4;

function showVerdict(reply, isRight, html) {
  reply.className = `reply ${isRight ? "right" : "wrong"}`;
  reply.innerHTML = isRight ? "<b>Right.</b>" : `<b>Not yet.</b> ${html ?? ""}`;
  return isRight;
}

function clearVerdict(reply) {
  reply.className = "reply";
  reply.replaceChildren();
}

/** The reply to a wrong number: a mistake that leads to it, or else the question's general hint. */
function likelyCause(value, { value: right, tolerance, mistakes }, replies) {
  const near = (target) => Math.abs(value - target) <= tolerance;
  const cause = Object.keys(mistakes).find((name) => near(mistakes[name]) && replies[name]);
  if (cause) return replies[cause];
  const hint = replies.other ?? "";
  if (near(-right)) return `Check the sign. ${hint}`;
  return Math.abs(value - right) <= CLOSE * tolerance ? `${hint} If you did that, keep more digits on the way.` : hint;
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
      return input.value.trim() ? "That is not a number or a formula. A formula may use + − * / ^, brackets, sqrt( ), sin( ), cos( ) and atan2( , )." : "Answer every question first.";
    },
    focus: () => input.focus(),
    judge: () => showVerdict(reply, Math.abs(value() - answer.value) <= answer.tolerance, fill(likelyCause(value(), answer, question.replies))),
  };
}

/** `seed` orders the options, so that the right one has no fixed place. */
export function choiceQuestion(question, answer, fill, seed, given) {
  const rank = (option) => Math.sin(1 + 12.9898 * seed + 78.233 * question.options.indexOf(option)) * 43758.5453 % 1;
  const options = question.options.toSorted((a, b) => rank(a) - rank(b));
  const reply = make("p", { className: "reply" });
  const inputs = options.map(({ key }) => make("input", { type: "radio", name: question.name, value: key, checked: key === given, onchange: () => clearVerdict(reply) }));
  const labels = options.map(({ text }, k) => make("label", {}, inputs[k], make("span", { innerHTML: fill(text) })));
  const chosen = () => options[inputs.findIndex((input) => input.checked)];
  return {
    element: make("fieldset", { className: "question" }, make("legend", { innerHTML: fill(question.text) }), ...labels, reply),
    typed: () => chosen()?.key,
    missing: () => (chosen() ? "" : "Answer every question first."),
    focus: () => inputs[0].focus(),
    judge: () => showVerdict(reply, chosen().key === answer, fill(chosen().reply)),
  };
}
