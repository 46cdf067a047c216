// The Process tab's fields and steps, and the address that holds them.
import { airInputs, component, titleOf } from "./catalogue.js";
import { fieldFor, inputsOf, lastName, pathOf, setField } from "./choice.js";
import { button, byId, element } from "./dom.js";
import { FLOW_UNITS, isBare, system, withUnit } from "./fields.js";
import { INLET, STEP_KINDS, WATER_UNITS } from "./process-steps.js";

/** @import {Owner} from "./choice.js" */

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

/** @type {Owner} */
let tab;

/** @param {string} path */
function labelOf(path) {
  const title = LABELS[path] ?? titleOf(lastName(path));
  return path.startsWith("to.") ? `To ${title.toLowerCase()}` : title;
}

/** @param {string} path */
function unitsOf(path) {
  const name = lastName(path);
  return { flow: FLOW_UNITS, water: WATER_UNITS }[name] ?? (airInputs[name] ?? component("Step")[name])["x-units"];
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
    element("div", { class: "row" }, ...fields.map((each) => fieldFor(tab, each))),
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
 * In a link, a bare flow of water is in kg/s, as the service takes it.
 * @param {string} path
 * @param {string} value
 */
const asLinked = (path, value) => (path === "water" && system() === "si" && isBare(value) ? `${value} kg/s` : value);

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
      const path = name.slice(prefix.length);
      setField(tab, input, path, asLinked(path, left.get(name) ?? ""));
      left.delete(name);
    });
  return [...left.keys()];
}

/** @param {Pick<Owner, "lookUp" | "update">} owner */
export function buildForm(owner) {
  tab = { ...owner, labelOf, unitsOf };
  inlet.append(...INLET.map((each) => fieldFor(tab, each)));
  ["mix", "coil", "room"].forEach(addStep);
}
