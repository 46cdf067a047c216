// The Questions tab: an everyday question, its answer in a sentence, and the URL for a controller.
import { airInputs } from "./catalogue.js";
import { Chart } from "./chart.js";
import { inputsOf, lastName } from "./choice.js";
import { ask, latestOnly, query } from "./client.js";
import { byId, copy, element, onEdit } from "./dom.js";
import { system } from "./fields.js";
import { numberIn } from "./figures.js";
import { showNotes, showUnused } from "./notes.js";
import { QuestionForm } from "./question-form.js";
import { QUESTIONS } from "./question-kinds.js";

/** @import {Point} from "./question-answers.js" */
/** @import {Outcome, Remark} from "./types.js" */

const OVER_ICE = "Below freezing, humidity and dew point are taken over ice, though most sensors report over water.";

const askQuestion = latestOnly();
const chart = new Chart(byId("question-chart"));
const list = byId("question-list");

/** @type {Map<string, QuestionForm>} */
const forms = new Map();
/** @type {object | undefined} the reply that is on show; undefined after a refusal */
let reply;

const chosenName = () => inputsOf(list).find((radio) => radio.checked)?.value ?? "";

/** Also hides the others. */
function chosenForm() {
  const name = chosenName();
  const form = forms.get(name) ?? new QuestionForm(name, { lookUp, update });
  forms.set(name, form);
  for (const each of forms.values()) each.holder.hidden = each !== form;
  return form;
}

const inSystem = () => (system() === "ip" ? { units: "ip" } : {});

/**
 * One of the question's airs, with all its properties.
 * @param {Record<string, string>} asked
 * @param {string} prefix such as "outdoor."
 */
async function stateOf(asked, prefix) {
  const own = Object.entries(asked)
    .filter(([name]) => name === "altitude" || (name === prefix + lastName(name) && lastName(name) in airInputs))
    .map(([name, value]) => [lastName(name), value]);
  return (await ask(`state?${query({ ...Object.fromEntries(own), ...inSystem() })}`)).data;
}

/** @type {import("./choice.js").Owner["lookUp"]} */
async function lookUp(input, path) {
  const name = lastName(path);
  if (!reply || input.value.trim() === "") return "";
  const value =
    name in airInputs
      ? numberIn(await stateOf(chosenForm().parameters, path.slice(0, -name.length)), name)
      : (numberIn(reply, name === "flow" ? "volume_flow" : name) ?? numberIn(Reflect.get(reply, "supply"), "dry_bulb"));
  return value === null ? "" : String(Number(value.toPrecision(5)));
}

/**
 * @param {Point[]} points
 * @param {string | undefined} altitude
 */
function drawChart(points, altitude) {
  const known = points.filter((point) => Number.isFinite(point.dry_bulb) && point.relative_humidity !== null);
  const drawn = known.map((point) => ({ ...point, relative_humidity: `${point.relative_humidity} %` }));
  return chart.draw({ ...inSystem(), ...(altitude && { altitude }), protractor: false, points: drawn });
}

export async function update() {
  const form = chosenForm();
  const { question, parameters } = form;
  if (!byId("questions-tab").hidden) history.replaceState(null, "", `#questions?${form.address}`);
  const target = `${question.route}?${query({ ...parameters, ...inSystem() })}`;
  const outcome = /** @type {Outcome<{warnings: Remark[], assumed: object}> | null} */ (await askQuestion(target));
  if (!outcome) return;
  const { data, problem } = outcome;
  reply = data;
  const room = data && "dry_bulb" in parameters ? await stateOf(parameters, "") : undefined;
  if (reply !== data) return;
  const answer = data && question.answer(data, room);
  showNotes(form.holder, byId("question-notes"), problem, data?.warnings);
  byId("question-title").textContent = question.title;
  byId("question-verdict").textContent = answer?.verdict ?? "There is no answer for these values.";
  byId("question-details").textContent = [
    ...(answer?.details ?? []),
    data && "below_freezing" in data.assumed && OVER_ICE,
  ]
    .filter(Boolean)
    .join(" ");
  byId("question-controller").hidden = !data;
  byId("question-meaning").textContent = question.meaning;
  byId("question-url").textContent = new URL(
    `${target}&${query({ ...question.forController, format: "text" })}`,
    location.href,
  ).href;
  byId("question-copied").replaceChildren();
  await (answer ? drawChart(answer.points, parameters.altitude) : chart.draw(null));
}

/** @param {URLSearchParams} address */
export function restore(address) {
  const radio = inputsOf(list).find(({ value }) => value === address.get("ask"));
  if (radio) radio.checked = true;
  showUnused(radio ? chosenForm().restore(address) : [...address.keys()]);
}

export function start() {
  for (const [value, { title }] of Object.entries(QUESTIONS))
    list.append(element("label", {}, element("input", { type: "radio", name: "ask", value }), title));
  inputsOf(list)[0].checked = true;
  onEdit(byId("question-form"), update);
  byId("question-link").addEventListener("click", () => copy(location.href, byId("question-copied")));
  byId("question-copy-url").addEventListener("click", () =>
    copy(byId("question-url").textContent ?? "", byId("question-copied")),
  );
}
