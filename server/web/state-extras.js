// The State tab's optional fields: what says more about the air than its three properties do.
import { airInputs, companions, titleOf } from "./catalogue.js";
import { byId, element, labelled } from "./dom.js";
import { entry, fill, withUnit } from "./fields.js";

const OF_WEATHER = ["air_speed", "globe_temperature", "in_sun"];
const REPORTED_PRESSURES = ["sea_level_pressure", "altimeter"];

/** These give outputs of their own, and leave the state as it is. */
export const SURROUNDINGS = [...OF_WEATHER, "leaf_temperature", "leaf_offset"];

/** @param {string} name */
function panelOf(name) {
  if (OF_WEATHER.includes(name)) return byId("state-weather", HTMLDetailsElement);
  const isPressure = name.endsWith("pressure") || REPORTED_PRESSURES.includes(name);
  return byId(isPressure ? "state-pressures" : "state-instruments", HTMLDetailsElement);
}

/**
 * @param {string} name
 * @param {string} title
 * @param {import("./types.js").Schema} schema
 */
function addField(name, title, schema) {
  const row = panelOf(name).querySelector(".row");
  if (name === "in_sun") {
    const box = element("input", { type: "checkbox", name });
    row?.append(element("label", { class: "tick" }, "The globe is in the sun", box));
    return box;
  }
  const { box, input } = entry(name, schema["x-units"]);
  const names = schema["x-names"]?.split(" ") ?? [];
  if (names.length > 0) input.setAttribute("list", `${name}-names`);
  const offered = element("datalist", { id: `${name}-names` }, ...names.map((value) => element("option", { value })));
  row?.append(labelled(title, box), offered);
  return input;
}

const fields = new Map(companions.map((name) => [name, addField(name, titleOf(name), airInputs[name])]));

/** With an altitude, it is the air's pressure, and gives the pressures at sea level. */
const barometer = addField("station_pressure", "Or your own barometer", airInputs.pressure);
const linePressure = addField("at_pressure", "Dew point at the pressure", airInputs.pressure);
barometer.placeholder = "e.g. 955 hPa";
linePressure.placeholder = "e.g. 7 barg";

const textOf = (/** @type {HTMLInputElement} */ input) =>
  input.type === "checkbox" ? (input.checked ? "true" : "") : input.value.trim();

/** As parameters of /state. */
export const extraParameters = () =>
  Object.fromEntries([...fields].map(([name, input]) => [name, textOf(input)]).filter(([, text]) => text !== ""));

/** The barometer's reading, or "". */
export const stationPressure = () => (barometer.closest("label")?.hidden ? "" : textOf(barometer));

/** The other pressure at which the dew point is wanted, or "". */
export const otherPressure = () => withUnit(linePressure).trim();

export const hasReportedPressure = () => REPORTED_PRESSURES.some((name) => name in extraParameters());

/** @param {boolean} hasAltitude among the three properties */
export function offerBarometer(hasAltitude) {
  barometer.closest("label")?.toggleAttribute("hidden", !hasAltitude);
}

/** The wet bulb is about to be replaced by the thermodynamic one, which no instrument reads. */
export const forgetPsychrometer = () => fields.forEach((input, name) => name === "psychrometer" && fill(input, ""));

/**
 * Returns false where there is no such field, or a checkbox cannot hold the value.
 * @param {string} name
 * @param {string} value
 */
export function restoreExtra(name, value) {
  const input = fields.get(name) ?? [barometer, linePressure].find((each) => each.name === name);
  if (!input || (input.type === "checkbox" && !/^(true|false|[01])$/i.test(value))) return false;
  if (input.type === "checkbox") input.checked = /^(true|1)$/i.test(value);
  else fill(input, value);
  panelOf(name).open = true;
  return true;
}

// The comfort zones have a field for the same air speed.
byId("state-tab").addEventListener(
  "input",
  ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.name !== "air_speed") return;
    for (const twin of byId("state-tab").querySelectorAll("input"))
      if (twin.name === target.name && twin !== target) fill(twin, target.value);
  },
  { capture: true },
);
