// The Process tab's tables of states and loads.
import { titleOf } from "./catalogue.js";
import { element, table } from "./dom.js";
import { brief, heading, numberIn, typeset, withError } from "./figures.js";

/** @import {Estimated, ProcessResult, Units} from "./types.js" */

export const AIR = ["dry_bulb", "wet_bulb", "dew_point", "relative_humidity", "humidity_ratio", "enthalpy"];
const LOADS = ["heat", "sensible", "latent", "water"];
const FIGURES = [
  "sensible_heat_ratio",
  "apparatus_dew_point",
  "bypass_factor",
  "coil_heat",
  "reheat",
  "effectiveness",
  "exhaust_condensate",
];

/**
 * @param {Estimated} part
 * @param {string[]} names
 */
const cells = (part, names) => names.map((name) => withError(numberIn(part, name), part.error_estimate[name]));

/**
 * What a step reports besides its loads, as a sentence.
 * @param {ProcessResult["steps"][number]} step
 * @param {Units} units
 */
const figuresOf = (step, units) =>
  FIGURES.filter((name) => numberIn(step, name) !== null)
    .map((name) => `${titleOf(name).toLowerCase()} ${brief(numberIn(step, name))} ${typeset(units[name])}`.trim())
    .join(", ");

/**
 * @param {ProcessResult} reply
 * @param {string[]} titles of the steps
 */
export function processResults({ inlet, steps, units }, titles) {
  const head = (/** @type {string[]} */ names) =>
    names.map((name) =>
      heading(
        { relative_humidity: "Humidity", humidity_ratio: "Moisture", volume_flow: "Flow" }[name] ?? titleOf(name),
        units[name],
      ),
    );
  const columns = [...AIR, "volume_flow"];
  const states = steps.flatMap((step, i) => [
    [`${i + 2}. ${titles[i]}`, ...cells(step.outlet, columns)],
    ...(step.exhaust_outlet ? [["Its exhaust, leaving", ...cells(step.exhaust_outlet, columns)]] : []),
  ]);
  const loads = steps.map((step, i) => [
    element("span", {}, `${i + 1} → ${i + 2}. ${titles[i]}`, element("small", {}, figuresOf(step, units))),
    ...cells(step, LOADS),
  ]);
  return [
    table(
      "States",
      "figures",
      ["Point on the chart", ...head(columns)],
      [["1. Entering air", ...cells(inlet, columns)], ...states],
    ),
    ...(loads.length > 0 ? [table("Loads", "figures", ["Step", ...head(LOADS)], loads)] : []),
  ];
}
