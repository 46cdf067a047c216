// Fields that hold a value with a unit, the choice of SI or IP, and the notes that appear beside fields.
import { ask, query } from "./client.js";
import { byId, element } from "./dom.js";
import { typeset } from "./figures.js";
import { recall, remember } from "./memory.js";

/** @import {UnitPair} from "./types.js" */

/** A flow may be of mass or of volume, so the service has no usual unit for it. */
export const FLOW_UNITS = { si: "m3/s", ip: "cfm" };

const switches = [...byId("units").querySelectorAll("input")];
export const isBare = (/** @type {string} */ text) => /^\s*[-+−]?[\d.,]*\d[.]?(e[-+]?\d+)?\s*$/i.test(text);

/** @returns {"si" | "ip"} */
export const system = () => (switches[1].checked ? "ip" : "si");

// A link's bare numbers are SI unless it says otherwise, so the remembered system serves only a bare address.
const address = [...new URLSearchParams(location.search)];
const firstSystem =
  address.length > 0 ? address.find(([name]) => name.toLowerCase() === "units")?.[1] : recall("system");
switches[firstSystem?.toLowerCase() === "ip" ? 1 : 0].checked = true;

/**
 * Takes a value as `withUnit` wrote it, and leaves out a unit that the field shows anyway.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
export function refill(input, text) {
  const ending = ` ${input.dataset[system()]}`;
  fill(input, text.endsWith(ending) ? text.slice(0, -ending.length) : text);
}

/** @param {HTMLInputElement} input */
function showUnit(input) {
  const own = input.value.trim() !== "" && /[a-df-z%°]/i.test(input.value);
  input.nextElementSibling?.replaceChildren(own ? "" : typeset(input.dataset[system()] ?? ""));
}

/**
 * @param {HTMLInputElement} input
 * @param {string} value
 * @param {UnitPair} [units]
 */
export function fill(input, value, units) {
  input.value = value;
  Object.assign(input.dataset, units);
  showUnit(input);
}

/**
 * @param {string} name the field that the service names in a refusal
 * @param {UnitPair | undefined} units
 * @param {string} value
 */
export function entry(name, units, value = "") {
  const input = element("input", { name, autocomplete: "off", spellcheck: "false" });
  const box = element("span", { class: "entry" }, input, element("span", { class: "unit" }));
  input.addEventListener("input", () => showUnit(input));
  fill(input, value, units);
  return { box, input };
}

/**
 * The field's value with its unit written out, so that it means the same in either system.
 * @param {HTMLInputElement} input
 */
export const withUnit = (input, units = system()) =>
  isBare(input.value) && input.dataset[units] && input.dataset[units] !== "1"
    ? `${input.value.trim()} ${input.dataset[units]}`
    : input.value;

/**
 * The old unit is written out at once, so the field is right even before the service has converted it.
 * Moist air's enthalpy changes its zero too, which only /state can work out: that field keeps its unit.
 * @param {HTMLInputElement} input
 */
async function convert(input) {
  const to = input.dataset[system()] ?? "";
  const converts = isBare(input.value) && input.dataset.si !== input.dataset.ip;
  fill(input, converts ? withUnit(input, system() === "si" ? "ip" : "si") : input.value);
  const value = input.value;
  if (!converts || (input.name.endsWith("enthalpy") && input.closest("#state-tab, #process-tab"))) return;
  const { data } = await ask(`convert?${query({ value, to })}`);
  if (data && input.value === value && input.dataset[system()] === to) fill(input, String(data.value));
}

/** @param {() => void} update runs after each switch between SI and IP */
export function onSystemChange(update) {
  byId("units").addEventListener("change", async () => {
    remember("system", system());
    const inputs = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input[data-si]"));
    await Promise.all([...inputs].map(convert));
    update();
  });
}
