// The Process tab: a chain of steps, its loads and its lines.
import { airInputs, component, titleOf } from "./catalogue.js";
import { Chart } from "./chart.js";
import { latestOnly } from "./client.js";
import { button, byId, element, labelled, onEdit, table } from "./dom.js";
import { entry, showNotes, system, withUnit } from "./fields.js";
import { typeset, withError } from "./figures.js";
import { INLET, STEP_KINDS } from "./process-steps.js";

/** @import {Field} from "./process-steps.js" */

const AIR = ["dry_bulb", "relative_humidity", "enthalpy"];
const LOADS = ["heat", "sensible", "latent", "water"];
const askProcess = latestOnly();
const chart = new Chart(byId("process-chart"));
const list = byId("process-steps");
const kindPicker = byId("step-kind", HTMLSelectElement);

/** @param {Field} field */
function fieldFor([path, label, si, ip]) {
  const name = path.split(".").pop() ?? "";
  const units = name === "flow" ? { si: "m3/s", ip: "cfm" } : (airInputs[name] ?? component("Step")[name])["x-units"];
  const { box, input } = entry(path, units, system() === "si" ? si : ip);
  input.dataset.path = path;
  return labelled(label, box);
}

/**
 * The fields under an element, as an object nested by their paths.
 * @param {Element} holder
 * @param {string} prefix of the names by which the service refers to them
 */
function read(holder, prefix) {
  /** @type {Record<string, any>} */
  const values = {};
  for (const input of holder.querySelectorAll("input")) {
    const [outer, inner] = (input.dataset.path ?? "").split(".");
    input.name = prefix + input.dataset.path;
    values[outer] = inner ? { ...values[outer], [inner]: withUnit(input) } : withUnit(input);
  }
  return values;
}

const kindOf = (/** @type {Element} */ item) => STEP_KINDS[item.getAttribute("data-kind") ?? ""];

/** @param {any} reply */
function results(reply) {
  const head = [...AIR, ...LOADS].map((name) =>
    element(
      "span",
      {},
      name === "relative_humidity" ? "Humidity" : titleOf(name),
      element("small", {}, typeset(reply.units[name])),
    ),
  );
  const cells = (/** @type {any} */ part, /** @type {string[]} */ names) =>
    names.map((name) => withError(part[name], part.error_estimate[name]));
  const steps = [...list.children].map((item, i) => [
    `${i + 2}. ${kindOf(item).title}`,
    ...cells(reply.steps[i].outlet, AIR),
    ...cells(reply.steps[i], LOADS),
  ]);
  return table(
    "States and loads",
    "figures",
    ["Point on the chart", ...head],
    [["1. Entering air", ...cells(reply.inlet, AIR), ...LOADS.map(() => "")], ...steps],
  );
}

export async function update() {
  const steps = [...list.children].map((item, index) => {
    item.setAttribute("data-field", `steps.${index}`);
    item.querySelector("h3")?.replaceChildren(`${index + 1} → ${index + 2}. ${kindOf(item).title}`);
    return { ...kindOf(item).fixed, ...read(item, `steps.${index}.`) };
  });
  /** @type {Record<string, unknown>} */
  const { altitude, ...inlet } = read(byId("process-inlet"), "");
  const outcome = await askProcess("process", { ...inlet, steps, altitude, units: system() });
  if (!outcome) return;
  const { data, problem } = outcome;
  showNotes(
    byId("process-form"),
    byId("process-notes"),
    problem && { ...problem, detail: problem.detail.replace(/^Step \d+: /, "") },
    data?.warnings,
  );
  byId("process-results").replaceChildren(data ? results(data) : "");
  await chart.draw(data ? { process: { ...inlet, steps }, altitude, units: system() } : null);
}

/** @param {string} kind */
function addStep(kind) {
  const { title, fields } = STEP_KINDS[kind];
  const item = element("li", { "data-kind": kind });
  const up = button(
    "Up",
    () => {
      if (item.previousElementSibling) item.after(item.previousElementSibling);
      update();
    },
    { "aria-label": `Up: ${title}` },
  );
  const remove = button(
    "Remove",
    () => {
      item.remove();
      kindPicker.focus();
      update();
    },
    { "aria-label": `Remove: ${title}` },
  );
  item.append(
    element("div", { class: "bar" }, element("h3", {}, title), up, remove),
    element("div", { class: "row" }, ...fields.map(fieldFor)),
  );
  list.append(item);
}

export function start() {
  byId("process-inlet").append(...INLET.map(fieldFor));
  kindPicker.append(...Object.entries(STEP_KINDS).map(([value, { title }]) => element("option", { value }, title)));
  ["mix", "coil", "room"].forEach(addStep);
  onEdit(byId("process-form"), update);
  byId("process-svg").addEventListener("click", () => chart.save("process.svg"));
  byId("add-step").addEventListener("click", () => {
    addStep(kindPicker.value);
    list.lastElementChild?.querySelector("input")?.focus();
    update();
  });
}
