// The State tab's inputs, and the address that holds them under the API's own names.
import { airInputs, companions, inputCalled, parametersOf, titleOf } from "./catalogue.js";
import { byId, element, labelled, select } from "./dom.js";
import { entry, fill, system } from "./fields.js";
import { showUnused } from "./notes.js";
import {
  extraParameters,
  hasReportedPressure,
  offerBarometer,
  otherPressure,
  restoreExtra,
  stationPressure,
} from "./state-extras.js";
import { ZonePicker } from "./zones.js";

const SITE = ["pressure", "altitude"];
const schemas = parametersOf("/state");
const choices = (/** @type {string} */ name) =>
  select(
    (schemas[name].enum ?? []).map((value) => [value, value]),
    { name },
  );
const toleranceEntry = entry("tolerance", schemas.tolerance["x-units"]);
const settings = {
  model: choices("model"),
  below_freezing: choices("below_freezing"),
  tolerance: toleranceEntry.input,
};

/** @type {Record<string, string>} the sensors' uncertainties in the address, each with its unit */
const uncertainties = {};

export const zonePicker = new ZonePicker(byId("state-zones"), false);

export const rows = [1, 2, 3].map((number) => {
  const picker = select(
    Object.keys(airInputs)
      .filter((name) => !companions.includes(name))
      .map((name) => [name, titleOf(name)]),
    { "aria-label": `Property ${number}` },
  );
  const { box, input } = entry("", undefined);
  byId("state-inputs").append(element("div", { class: "property" }, picker, box));
  return { picker, input };
});

/**
 * @param {number} index
 * @param {string} name
 * @param {string} value
 */
export function setRow(index, name, value) {
  const { picker, input } = rows[index];
  picker.value = input.name = name;
  input.placeholder = SITE.includes(name) ? "sea level" : "";
  input.setAttribute("aria-label", titleOf(name));
  fill(input, value, airInputs[name]["x-units"]);
}

const typedAltitude = () => rows.find(({ input }) => input.name === "altitude")?.input.value.trim();

/**
 * The air's inputs. An empty pressure or altitude is left to the service, which says what it assumed.
 * @returns {Record<string, string>}
 */
export function airParameters() {
  offerBarometer(typedAltitude() !== undefined);
  const typed = rows.map(({ input }) => [input.name, input.value.trim()]);
  const air = Object.fromEntries(typed.filter(([name, value]) => value !== "" || !SITE.includes(name)));
  if (stationPressure()) air.pressure = stationPressure();
  if (stationPressure() && !hasReportedPressure()) delete air.altitude; // the barometer knows better
  return { ...air, ...extraParameters() };
}

/** What the pressures at sea level need as outputs. An altitude alone is no weather, and gives none. */
export const siteForReduction = () =>
  stationPressure() || hasReportedPressure() ? { altitude: typedAltitude() || "0" } : {};

/** What every route that reads this air needs. */
export const convention = () => ({
  ...(system() === "ip" && { units: "ip" }),
  ...(settings.below_freezing.value === "water" && { below_freezing: "water" }),
});

export function stateParameters() {
  const { model, tolerance } = settings;
  const air = airParameters();
  const sensors = Object.entries(uncertainties).filter(([name]) => name.slice(2) in air);
  return {
    ...air,
    ...convention(),
    ...(model.value !== "auto" && { model: model.value }),
    ...(tolerance.value.trim() && { tolerance: tolerance.value.trim() }),
    ...Object.fromEntries(sensors),
  };
}

export const addressParameters = () => ({
  ...stateParameters(),
  ...(stationPressure() && siteForReduction()),
  ...(otherPressure() && { at_pressure: otherPressure() }),
  ...zonePicker.parameters,
});

/** @param {URLSearchParams} address */
export function readAddress(address) {
  /** @type {Map<string, string>} */
  const given = new Map();
  const unused = [];
  const hasAltitude = [...address.keys()].some((written) => inputCalled(written) === "altitude");
  const ofZones = zonePicker.restore(address);
  for (const [written, value] of address) {
    const called = inputCalled(written) ?? written.toLowerCase();
    const name = called === "pressure" && hasAltitude ? "station_pressure" : called;
    const sensor = name.startsWith("u_") && inputCalled(name.slice(2));
    const setting = Object.entries(settings).find(([known]) => known === name)?.[1];
    if (restoreExtra(name, value)) continue;
    if (name in airInputs && !companions.includes(name) && given.size < 3 && !given.has(name)) {
      given.set(name, value);
    } else if (sensor) {
      uncertainties[`u_${sensor}`] = /\d$/.test(value) ? `${value} ${airInputs[sensor]["x-units"]?.[system()]}` : value;
    } else if (setting && (schemas[name].enum?.includes(value.toLowerCase()) ?? true)) {
      setting.value = setting instanceof HTMLSelectElement ? value.toLowerCase() : value;
      byId("state-options", HTMLDetailsElement).open = true;
    } else if (!["units", "_", ...ofZones].includes(name)) {
      unused.push(written);
    }
  }
  const site = SITE.find((name) => given.has(name));
  if (given.size === (site ? 1 : 0))
    given.set("dry_bulb", system() === "ip" ? "77" : "25").set("relative_humidity", "50");
  const names = [
    ...new Set([...[...given.keys()].filter((name) => name !== site), "dry_bulb", "relative_humidity"]),
  ].slice(0, given.size === 3 && !site ? 3 : 2);
  [...names, site ?? "altitude"].slice(0, 3).forEach((name, index) => setRow(index, name, given.get(name) ?? ""));
  showUnused(unused);
}

byId("state-settings").append(
  labelled("Model", settings.model),
  labelled("Saturation below freezing", settings.below_freezing),
  labelled("Or the simplest model within", toleranceEntry.box),
);
