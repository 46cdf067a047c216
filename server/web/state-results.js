// The State tab's results: the few that people want, the verdicts on zones, and the rest in groups.
import { component, titleOf, zones } from "./catalogue.js";
import { byId, element } from "./dom.js";
import { brief, numberIn, quantities, tile, typeset } from "./figures.js";
import { linked, note } from "./notes.js";
import { unitPicker } from "./units.js";
import { zoneTitle } from "./zones.js";

/** @import {Outcome, Reply, State, ZoneVerdict} from "./types.js" */

const LEADING = ["dry_bulb", "relative_humidity", "wet_bulb", "dew_point", "humidity_ratio", "enthalpy"];

/**
 * A sentence of the service's, with links to the tab's controls.
 * @param {string} detail
 */
function remark(detail, style = "") {
  const made = note("", style);
  made.append(...linked(detail, byId("state-tab")));
  return made;
}

/**
 * @param {State} reply
 * @param {string} name
 */
const isBeyondRange = (reply, name) =>
  reply.warnings.some(({ code, detail }) => code === "extrapolated" && detail.split(/\W+/).includes(name));

/**
 * @param {State} reply
 * @param {string[]} given the inputs, which need no repeating
 */
export function leadingResults(reply, given) {
  const usual = LEADING.filter((name) => !given.includes(name)).slice(0, 4);
  const askedFor = Object.keys(reply.units).filter(
    (name) =>
      component("Properties")[name]["x-needs-one-of"]?.length &&
      !given.includes(name) &&
      numberIn(reply, name) !== null,
  );
  const within = (/** @type {string} */ name) =>
    [
      reply.error_estimate[name] && `± ${reply.error_estimate[name]}`,
      reply.uncertainty?.[name] && `sensors ± ${reply.uncertainty[name]}`,
    ]
      .filter(Boolean)
      .join(", ");
  const tiles = [...usual, ...askedFor].map((name) =>
    tile(titleOf(name), brief(numberIn(reply, name), 4), reply.units[name], within(name)),
  );
  return [
    ...tiles,
    ...(askedFor.some((name) => isBeyondRange(reply, name))
      ? [note("Some of these are outside the range of their formulas. All properties, below, says how.")]
      : []),
  ];
}

/**
 * @param {string} pressure as it was typed
 * @param {Outcome<Reply<"dewpoint">>} outcome
 */
export function dewPointAt(pressure, { data, problem }) {
  if (problem) return [remark(problem.detail, "refusal")];
  const answer = `At ${pressure}, the dew point is ${brief(data.dew_point)} ${data.units.dew_point}.`;
  const ofPressure = data.warnings.filter(({ field }) => field === "at_pressure");
  return [note(answer, "plain"), ...ofPressure.map(({ detail }) => remark(detail))];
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
  return [...tables, ...beyond.map(({ detail }) => remark(detail, "plain"))];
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
  if (problem) return remark(`${zoneTitle(name)}: ${problem.detail}`, "refusal");
  const deciding = Object.entries(data.limits).filter(([, limit]) => !limit.met || (data.inside && !limit.certain));
  const sentences = [
    deciding.length > 0 &&
      `${deciding
        .map(describeLimit)
        .join("; ")
        .replace(/^./, (first) => first.toUpperCase())}.`,
    "comfort_temperature" in data &&
      `The most comfortable is ${brief(data.comfort_temperature)} ${data.units.comfort_temperature}.`,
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
