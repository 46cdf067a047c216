// The Process tab's fields and steps, and the address that holds them.
import { airInputs, component, titleOf } from "./catalogue.js";
import { button, byId, element, labelled, select } from "./dom.js";
import { entry, fill, refill, system, withUnit } from "./fields.js";
import { INLET, STEP_KINDS } from "./process-steps.js";

/** @import {Field} from "./process-steps.js" */
/** @typedef {(part: Element, path: string) => Promise<string>} Lookup the present value of `path` */

/** @type {Record<string, string>} */
const LABELS = {
  share: "Its share, 0 to 1",
  bypass_factor: "Bypass factor, 0 to 1",
  effectiveness: "Effectiveness, 0 to 1",
  efficiency: "Efficiency, 0 to 1",
  water: "Water flow",
  sensible: "Sensible gain",
  latent: "Latent gain",
};
const MOST_STEPS = 32;
const inlet = byId("process-inlet");
const list = byId("process-steps");
const inputsOf = (/** @type {Element} */ part) => [...part.querySelectorAll("input")];
const pathOf = (/** @type {HTMLInputElement} */ input) => input.dataset.path ?? "";
const lastName = (/** @type {string} */ path) => path.split(".").pop() ?? "";

/** @type {{update: () => void, lookUp: Lookup}} */
let tab;

/** @param {string} path */
function labelOf(path) {
  const title = LABELS[path] ?? titleOf(lastName(path));
  return path.startsWith("to.") ? `To ${title.toLowerCase()}` : title;
}

/**
 * @param {HTMLInputElement} input
 * @param {string} path
 * @param {string} value
 */
function setField(input, path, value) {
  const name = lastName(path);
  const picker = input.closest(".choice")?.querySelector("select");
  input.dataset.path = path;
  fill(
    input,
    "",
    name === "flow" ? { si: "m3/s", ip: "cfm" } : (airInputs[name] ?? component("Step")[name])["x-units"],
  );
  refill(input, value);
  if (picker) picker.value = path;
  if (picker) input.setAttribute("aria-label", labelOf(path));
}

/**
 * A newly chosen quantity starts at its present value, so the process stays the same. One in use changes places.
 * @param {HTMLInputElement} input
 * @param {string} path
 */
async function choose(input, path) {
  const part = input.closest("li") ?? inlet;
  const other = inputsOf(part).find((each) => pathOf(each) === path);
  const value = other ? other.value : await tab.lookUp(part, path);
  if (other) setField(other, pathOf(input), input.value);
  setField(input, path, value);
  tab.update();
}

/** @param {Field} field */
function fieldFor({ paths, si, ip }) {
  const { box, input } = entry("", undefined);
  const picker = select(
    paths.map((path) => [path, labelOf(path)]),
    { class: "quiet", "aria-label": `Quantity in place of: ${labelOf(paths[0])}` },
  );
  picker.addEventListener("input", (event) => {
    event.stopPropagation();
    choose(input, picker.value);
  });
  const made = paths.length > 1 ? element("div", { class: "choice" }, picker, box) : labelled(labelOf(paths[0]), box);
  setField(input, paths[0], system() === "si" ? si : ip);
  return made;
}

export const stepItems = () => [...list.children];
export const kindOf = (/** @type {Element} */ item) => STEP_KINDS[item.getAttribute("data-kind") ?? ""];

/** @param {string} kind */
export function addStep(kind) {
  const { title, fields } = STEP_KINDS[kind];
  const item = element("li", { "data-kind": kind });
  const moveUp = () => {
    if (item.previousElementSibling) item.after(item.previousElementSibling);
    tab.update();
  };
  const remove = () => {
    item.remove();
    byId("step-kind").focus();
    tab.update();
  };
  item.append(
    element(
      "div",
      { class: "bar" },
      element("h3", {}, title),
      button("Up", moveUp, { "aria-label": `Up: ${title}` }),
      button("Remove", remove, { "aria-label": `Remove: ${title}` }),
    ),
    element("div", { class: "row" }, ...fields.map(fieldFor)),
  );
  list.append(item);
  return item;
}

/**
 * The fields under an element: its own values, and those of each air that it names. An empty one is left to the service.
 * @param {Element} part
 * @param {string} prefix of the names by which the service refers to them
 */
function readPart(part, prefix = "") {
  /** @type {Record<string, string>} */
  const values = {};
  /** @type {Record<string, Record<string, string>>} */
  const airs = {};
  for (const input of inputsOf(part)) {
    const [outer, inner] = pathOf(input).split(".");
    input.name = prefix + pathOf(input);
    if (!input.value.trim()) continue;
    if (inner) airs[outer] = { ...airs[outer], [inner]: withUnit(input) };
    else values[outer] = withUnit(input);
  }
  return { values, airs };
}

/** @param {number} index of a step with a second air */
export const otherAirOf = (index) => readPart(stepItems()[index], `steps.${index}.`).airs.with;

/** Also numbers the steps. `site` has the altitude or the pressure. */
export function readForm() {
  const steps = stepItems().map((item, index) => {
    item.setAttribute("data-field", `steps.${index}`);
    item.querySelector("h3")?.replaceChildren(`${index + 1} → ${index + 2}. ${kindOf(item).title}`);
    const { values, airs } = readPart(item, `steps.${index}.`);
    return { ...kindOf(item).fixed, ...values, ...airs };
  });
  const { values: site, airs } = readPart(inlet);
  return { process: { inlet: airs.inlet ?? {}, steps }, site };
}

/** Each value has its unit, so that a link means the same in either system. */
export function addressOfForm() {
  const address = new URLSearchParams({
    steps: stepItems()
      .map((item) => item.getAttribute("data-kind"))
      .join(","),
  });
  for (const input of inputsOf(byId("process-form"))) address.append(input.name, withUnit(input));
  return address.toString().replaceAll("%2C", ",").replaceAll("%2F", "/");
}

/**
 * Returns the parts of the address that it has no place for.
 * @param {URLSearchParams} address
 */
export function restoreForm(address) {
  const kinds = address.get("steps")?.split(",").filter(Boolean) ?? [];
  const isUsable = kinds.length <= MOST_STEPS && kinds.every((kind) => Object.hasOwn(STEP_KINDS, kind));
  const left = new Map([...address].filter(([name]) => name !== "steps" || !isUsable));
  list.replaceChildren();
  const parts = [
    { part: inlet, fields: INLET, prefix: "" },
    ...(isUsable ? kinds : []).map((kind, i) => ({
      part: addStep(kind),
      fields: STEP_KINDS[kind].fields,
      prefix: `steps.${i}.`,
    })),
  ];
  for (const { part, fields, prefix } of parts)
    inputsOf(part).forEach((input, i) => {
      const name = [...left.keys()].find((each) => fields[i].paths.some((path) => prefix + path === each));
      if (name === undefined) return;
      setField(input, name.slice(prefix.length), left.get(name) ?? "");
      left.delete(name);
    });
  return [...left.keys()];
}

/** @param {typeof tab} owner */
export function buildForm(owner) {
  tab = owner;
  inlet.append(...INLET.map(fieldFor));
  ["mix", "coil", "room"].forEach(addStep);
}
