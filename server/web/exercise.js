// The Practice tab.
import { latestOnly, query } from "./client.js";
import { byId, element, labelled, onEdit } from "./dom.js";
import { entry, system } from "./fields.js";
import { figure, typeset, working } from "./figures.js";
import { note, showNotes } from "./notes.js";

/** @import {Exercise} from "./types.js" */

const askProblems = latestOnly();
const seed = entry("seed", undefined, "1");

/** @param {Exercise["questions"][number]} question as marked */
function verdict({ label, correct, expected, unit }) {
  return note(
    `${label}: ${correct ? "correct" : "not within the tolerance"}. The answer is ${figure(Number(expected?.toPrecision(4)))} ${typeset(unit)}.`,
    correct ? "correct" : "refusal",
  );
}

/**
 * @param {Exercise} problem
 * @param {{seed: string, units: string}} setBy
 */
function card({ id, title, text, questions }, setBy) {
  const askMarks = latestOnly();
  const marks = element("div", { role: "status" });
  const fields = questions.map(({ name, label, unit, tolerance, tolerance_percent }) =>
    labelled(
      `${label}, ± ${tolerance ?? `${tolerance_percent} %`}`,
      entry(`answers.${id}.${name}`, { si: unit, ip: unit }).box,
    ),
  );
  const form = element(
    "form",
    { class: "card", "aria-label": title },
    element("h3", {}, title),
    element("p", {}, typeset(text)),
    element("div", { class: "row" }, ...fields),
    element("button", { class: "primary" }, "Mark my answers"),
    marks,
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const answers = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name.split(".")[2], value]));
    const outcome = await askMarks("exercise", { ...setBy, kind: id, answers: { [id]: answers } });
    if (!outcome) return;
    const marked = outcome.data?.problems[0];
    marks.replaceChildren();
    showNotes(form, marks, outcome.problem);
    if (marked)
      marks.append(
        ...marked.questions.map(verdict),
        element("details", {}, element("summary", {}, "Show the working"), working(marked.working ?? [])),
      );
  });
  return form;
}

let shown = "";

/** Answers that have been typed stay, for as long as the problems are the same. */
export async function update() {
  const setBy = { seed: seed.input.value, units: system() };
  const outcome = await askProblems(query(setBy) === shown ? null : `exercise?${query(setBy)}`);
  if (!outcome) return;
  shown = outcome.data ? query(setBy) : "";
  showNotes(byId("exercise-form"), byId("exercise-notes"), outcome.problem);
  byId("exercise-list").replaceChildren(...(outcome.data?.problems ?? []).map((problem) => card(problem, setBy)));
}

export function start() {
  byId("exercise-seed").append(labelled("Seed, such as a student number", seed.box));
  onEdit(byId("exercise-form"), update);
}
