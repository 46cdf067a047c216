// The unit in which each result is shown, chosen by the user for SI and for IP.
import { airInputs, openapi } from "./catalogue.js";
import { select } from "./dom.js";
import { system } from "./fields.js";
import { typeset } from "./figures.js";
import { recall, remember } from "./memory.js";

const AS_ON_THE_CHART = { si: "g/kg", ip: "gr/lb" };
const AS_IN_A_FORECAST = { si: "hPa", ip: "inHg" };
const GAUGE = ["psig", "barg", "kPag"];

const families = Object.values(openapi["x-usual-units"]);
const keyOf = (/** @type {string} */ property) => `unit-${system()}-${property}`;

/**
 * Undefined leaves it to the service.
 * @param {string} property
 */
export function unitOf(property) {
  const chosen = recall(keyOf(property));
  if (chosen && families.some((family) => family.includes(chosen))) return chosen;
  if (["sea_level_pressure", "altimeter"].includes(property)) return AS_IN_A_FORECAST[system()];
  const isRatio = ["humidity_ratio", "specific_humidity"].includes(property);
  return isRatio ? AS_ON_THE_CHART[system()] : airInputs[property]?.["x-units"]?.[system()];
}

/**
 * The parameter `fields`, with each property in its chosen unit.
 * @param {string[]} properties
 */
export const fieldsFor = (properties) => properties.map((name) => (unitOf(name) ? `${name}:${unitOf(name)}` : name));

/**
 * @param {string} property
 * @param {string} unit the one in use
 */
function unitsLike(property, unit) {
  if (property === "wet_bulb_depression") return ["K", "delta_degF"];
  if (property === "relative_humidity" || unit === "1" || property.startsWith("ppm")) return [];
  const family = families.find((each) => each.includes(unit)) ?? [];
  return family.filter((symbol) => !symbol.startsWith("delta") && (property === "pressure" || !GAUGE.includes(symbol)));
}

/**
 * @param {string} property
 * @param {string} unit the one in use
 * @param {string} title
 * @param {() => void} update
 */
export function unitPicker(property, unit, title, update) {
  const symbols = unitsLike(property, unit);
  if (symbols.length < 2) return typeset(unit);
  const picker = select(
    symbols.map((symbol) => [symbol, typeset(symbol) || "fraction"]),
    { name: `unit-${property}`, class: "quiet", "aria-label": `Unit of ${title.toLowerCase()}` },
  );
  picker.value = unit;
  picker.addEventListener("change", () => {
    remember(keyOf(property), picker.value);
    update();
  });
  return picker;
}
