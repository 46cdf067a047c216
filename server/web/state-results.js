// The State tab's results: the few that people want, the verdicts on zones, and the rest in groups.
import { component, titleOf, zones } from "./catalogue.js";
import { element } from "./dom.js";
import { brief, numberIn, quantities, tile, typeset } from "./figures.js";
import { note } from "./notes.js";
import { unitPicker } from "./units.js";
import { zoneTitle } from "./zones.js";

/** @import {Outcome, State, ZoneVerdict} from "./types.js" */

const LEADING = ["dry_bulb", "relative_humidity", "wet_bulb", "dew_point", "humidity_ratio", "enthalpy"];
/**
 * @param {State} reply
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
  return names.map((name) => tile(titleOf(name), brief(numberIn(reply, name), 4), reply.units[name], within(name)));
}

/**
 * @param {State} reply
 * @param {() => void} update runs after a unit is chosen
 */
export function groupedResults(reply, update) {
  const groupOf = (/** @type {string} */ name) => component("Properties")[name]["x-group"];
  const shown = Object.keys(reply.units);
  const tables = [...new Set(shown.map(groupOf))].map((group) =>
    quantities(
      reply,
      group,
      shown.filter((name) => groupOf(name) === group),
      (name, unit) => unitPicker(name, unit, titleOf(name), update),
    ),
  );
  const beyond = reply.warnings.filter(({ code }) => code === "extrapolated");
  return [...tables, ...beyond.map(({ detail }) => note(detail, "plain"))];
}

/** @param {[string, ZoneVerdict["limits"][string]]} entry */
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
 * @param {Outcome<ZoneVerdict>} outcome
 */
export function verdict(name, { data, problem }) {
  if (problem) return note(`${zoneTitle(name)}: ${problem.detail}`, "refusal");
  const deciding = Object.entries(data.limits).filter(([, limit]) => !limit.met || (data.inside && !limit.certain));
  const sentences = [
    deciding.length > 0 &&
      `${deciding
        .map(describeLimit)
        .join("; ")
        .replace(/^./, (first) => first.toUpperCase())}.`,
    "pmv" in data && `PMV ${brief(data.pmv)}, PPD ${brief(data.ppd)} %.`,
    ...data.warnings
      .filter(({ field = "" }) => !(field in component("Air")))
      .map(({ code, detail }) =>
        code === "rule_over_time"
          ? `${zones.find((zone) => zone.name === name)?.over_time} One state cannot show that; the File tab can, from a log.`
          : detail,
      ),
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
