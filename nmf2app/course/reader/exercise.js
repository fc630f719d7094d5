// An exercise: the reader predicts, and only then does the picture answer.

import { button, fillSlots, make, prose } from "./dom.js";
import { createFigure } from "./figure.js";
import { instanceFor } from "./progress.js";
import { choiceQuestion, numberQuestion } from "./questions.js";

const FORMULAS = "A box works out a formula, such as 3² sin²(40), √2 or atan2(3, 4), with angles in degrees.";
const NEEDS_ANOTHER = "For the tick, take another one.";

/** `given(draw, name)` is an answer that the link holds. */
export function createExercise({ key, exercise }, progress, { given, onDraw, onTick }) {
  const element = make("section", { className: "illustrated exercise" });
  const count = exercise.instances.length;
  const numbers = exercise.questions.filter(({ kind }) => kind === "number").length;
  // A long calculation gets more chances to mend a slip.
  const allowedChecks = Math.max(2, numbers);
  const indexOf = (draw) => instanceFor(progress.name, key, draw, count);
  let figure = null;

  function another() {
    const record = progress.of(key);
    const isUsedUp = record.spent.length >= count;
    const spent = isUsedUp ? [] : record.spent;
    let draw = record.draw + 1;
    while (spent.includes(indexOf(draw))) draw++;
    progress.change(key, isUsedUp ? { draw, spent, checks: {}, rounds: (record.rounds ?? 0) + 1 } : { draw });
    onDraw(draw);
    pose();
    element.querySelector("h3").focus();
  }

  function pose() {
    const { draw } = progress.of(key);
    const index = indexOf(draw);
    const { values, answers, picture } = exercise.instances[index];
    const fill = (html) => fillSlots(html, values);
    // The reader may look something up in another lesson, and come back to what they had typed.
    const typed = progress.of(key).typed?.index === index ? progress.of(key).typed.answers : {};
    const questions = exercise.questions.map((question) =>
      question.kind === "number"
        ? numberQuestion(question, answers[question.name], fill, typed?.[question.name] ?? given(draw, question.name))
        : choiceQuestion(question, answers[question.name], fill, index + count * key.length, typed?.[question.name]),
    );
    const status = make("p", { className: "status", role: "status" });
    const worked = Object.assign(prose(`<h4>Worked answer</h4>${fill(exercise.worked)}`), { hidden: true });
    const cover = make("figure", { className: "cover" }, make("p", {}, "Predict first. The picture appears here when you have the answer."));
    const isSpent = () => progress.of(key).spent.includes(index);
    const spend = () => isSpent() || progress.change(key, { spent: [...progress.of(key).spent, index] });

    function reveal() {
      spend();
      worked.hidden = false;
      if (figure) return;
      figure = createFigure(picture);
      cover.replaceWith(figure.element);
      figure.mount();
    }

    function tick(checks) {
      const record = progress.of(key);
      const used = (record.rounds ?? 0) * count + new Set([index, ...record.spent, ...Object.keys(record.checks).map(Number)]).size;
      progress.change(key, { ticked: { name: progress.name, instance: index + 1, checks, used } });
      onTick();
    }

    function check() {
      const open = questions.find((question) => question.missing());
      if (open) {
        status.textContent = open.missing();
        return open.focus();
      }
      const judged = Object.fromEntries(exercise.questions.map(({ name }, k) => [name, { typed: questions[k].typed(), mistake: questions[k].judge() }]));
      const wrong = exercise.questions.filter(({ name }) => judged[name].mistake);
      const record = progress.of(key);
      const checks = (record.checks[index] ?? 0) + 1;
      progress.change(key, { checks: { ...record.checks, [index]: checks } });
      progress.addAttempt(key, { instance: index + 1, check: checks, answers: judged });
      if (!wrong.length) {
        const counts = !isSpent();
        if (counts && !record.ticked) tick(checks);
        status.textContent = counts || record.ticked ? "✓ All right. Compare your prediction with the picture." : `All right now. ${NEEDS_ANOTHER}`;
        return reveal();
      }
      if (checks >= allowedChecks || wrong.some(({ kind }) => kind === "choice")) spend();
      const left = allowedChecks - checks;
      const outlook = isSpent() ? `You can go on with this one. ${NEEDS_ANOTHER}` : `You have ${left} more ${left === 1 ? "check" : "checks"} on this one.`;
      status.textContent = `Not yet: see the ${wrong.length > 1 ? "notes" : "note"} above. ${record.ticked ? "" : outlook}`;
    }

    function giveUp() {
      reveal();
      status.textContent = progress.of(key).ticked ? "" : `The worked answer is open. ${NEEDS_ANOTHER}`;
    }

    const buttons = make("div", { className: "buttons" }, button("Check", check, "primary"), button("Worked answer", giveUp), button("Another one", another));
    const rule = `The tick needs every answer right within ${allowedChecks} checks${numbers < questions.length ? ", the choice right first time," : ","} and the worked answer unopened.`;
    const whose = `Number ${index + 1} of ${count}${progress.name.trim() ? `, for ${progress.name.trim()}` : ""}.`;
    // A sandboxed frame may not submit a form, so this is none, and Enter is heard directly.
    const onkeydown = (event) => event.key === "Enter" && event.target.matches("input") && check();
    const oninput = () => {
      const entries = exercise.questions.map(({ name }, k) => [name, questions[k].typed()]);
      progress.change(key, { typed: { index, answers: Object.fromEntries(entries) } });
    };
    const form = make("div", { className: "answers", onkeydown, oninput }, ...questions.map((question) => question.element), buttons, status, make("p", { className: "small" }, `${whose} ${rule} ${FORMULAS}`));
    const task = prose(fill(exercise.text));
    task.append(form);
    if (progress.of(key).ticked) status.textContent = "✓ You have this lesson’s tick.";
    else if (isSpent()) status.textContent = `You have used this one. ${NEEDS_ANOTHER}`;
    figure?.destroy();
    figure = null;
    element.replaceChildren(make("header", {}, make("h3", { tabIndex: -1 }, "Your turn")), task, cover, worked);
  }

  pose();
  return { element, destroy: () => figure?.destroy() };
}
