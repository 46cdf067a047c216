// The State tab's results: the few that people want, the verdicts on zones, and the rest in groups.
import { component, titleOf } from "./catalogue.js";
import { element } from "./dom.js";
import { note, plainWords } from "./fields.js";
import { brief, quantities, tile, typeset } from "./figures.js";
import { unitPicker } from "./units.js";
import { zoneTitle } from "./zones.js";

/** @import {Outcome} from "./client.js" */

const LEADING = ["dry_bulb", "relative_humidity", "wet_bulb", "dew_point", "humidity_ratio", "enthalpy"];
const GROUPS = Object.entries({
  Temperature: "dry_bulb wet_bulb dew_point frost_point wet_bulb_depression virtual_temperature",
  Pressure: "pressure vapor_pressure saturation_pressure vapor_pressure_deficit leaf_vapor_pressure_deficit",
  Moisture: "relative_humidity humidity_ratio specific_humidity absolute_humidity degree_of_saturation ppmv ppmw",
  "How it feels": "heat_index humidex",
  "Energy and volume": "enthalpy entropy specific_heat specific_volume density",
}).map(([title, names]) => ({ title, names: names.split(" ") }));
GROUPS.push({
  title: "Sound and transport",
  names: Object.keys(component("Properties")).filter((name) => !GROUPS.some(({ names }) => names.includes(name))),
});

/**
 * @param {any} reply
 * @param {string[]} given the inputs, which need no repeating
 */
export function leadingResults(reply, given) {
  const names = LEADING.filter((name) => !given.includes(name)).slice(0, 4);
  const within = (/** @type {string} */ name) =>
    [
      reply.error_estimate[name] && `± ${reply.error_estimate[name]}`,
      reply.uncertainty?.[name] && `sensors ± ${reply.uncertainty[name]}`,
    ]
      .filter(Boolean)
      .join(", ");
  return names.map((name) => tile(titleOf(name), brief(reply[name], 4), reply.units[name], within(name)));
}

/**
 * @param {any} reply
 * @param {() => void} update runs after a unit is chosen
 */
export function groupedResults(reply, update) {
  const tables = GROUPS.map(({ title, names }) => ({ title, names: names.filter((name) => name in reply.units) }))
    .filter(({ names }) => names.length > 0)
    .map(({ title, names }) =>
      quantities(reply, title, names, (name, unit) => unitPicker(name, unit, titleOf(name), update)),
    );
  const beyond = reply.warnings.filter((/** @type {any} */ { code }) => code === "extrapolated");
  return [...tables, ...beyond.map((/** @type {any} */ { detail }) => note(plainWords(detail), "plain"))];
}

/** @param {[string, any]} entry a member of /zone's `limits` */
function describeLimit([name, limit]) {
  const property = name.slice("min_".length);
  const title = property === "pmv" ? "the mean vote" : titleOf(property).toLowerCase();
  const side = name.startsWith("max_") === limit.met ? "under" : "over";
  const amount =
    limit.margin === null ? "far" : `${brief(Math.abs(limit.margin), 2)} ${typeset(limit.units.margin)}`.trim();
  return `${title} is ${amount} ${side} ${`${brief(limit.limit)} ${typeset(limit.units.limit)}`.trim()}`;
}

/**
 * @param {string} name
 * @param {Outcome} outcome of /zone
 */
export function verdict(name, { data, problem }) {
  if (problem) return note(`${zoneTitle(name)}: ${plainWords(problem.detail)}`, "refusal");
  const deciding = Object.entries(data.limits).filter(([, limit]) => !limit.met || (data.inside && !limit.certain));
  const sentences = [
    deciding.length > 0 &&
      `${deciding
        .map(describeLimit)
        .join("; ")
        .replace(/^./, (first) => first.toUpperCase())}.`,
    "pmv" in data && `PMV ${brief(data.pmv)}, PPD ${brief(data.ppd)} %.`,
    ...data.warnings
      .filter((/** @type {any} */ { field }) => !(field in component("Air")))
      .map((/** @type {any} */ { detail }) => plainWords(detail).replace("/summary", "the File tab")),
  ];
  const made = note(` ${sentences.filter(Boolean).join(" ")}`, data.inside && data.certain ? "correct" : "");
  made.prepend(
    element(
      "strong",
      {},
      `${zoneTitle(name)}: ${data.inside ? "inside" : "outside"}${data.certain ? "" : ", but too close to be sure"}.`,
    ),
  );
  return made;
}
