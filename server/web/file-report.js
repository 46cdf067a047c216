// The figures of /summary, as a report.
import { titleOf, zones } from "./catalogue.js";
import { button, byId, element, table } from "./dom.js";
import { brief, heading, tile, typeset } from "./figures.js";
import { linked } from "./notes.js";
import { timeAt } from "./time-axis.js";
import { zoneTitle } from "./zones.js";

/** @import {SummaryAir} from "./types.js" */

export const REPORTED = ["dry_bulb", "wet_bulb", "dew_point", "relative_humidity", "humidity_ratio", "enthalpy"];

export const count = (/** @type {number} */ number) => number.toLocaleString("en");
const hint = (/** @type {string} */ text) => element("p", { class: "hint" }, text);

const mouldIndex = (/** @type {number | null | undefined} */ index) => index?.toFixed(1) ?? "–";

/** @param {number} hours */
const duration = (hours) => (hours > 0 && hours < 1 ? `${brief(hours * 60, 2)} min` : `${brief(hours)} h`);

/**
 * Never 100 or 0 unless it is so.
 * @param {number | null} share
 */
const percent = (share) =>
  brief(share === null ? null : Math.min(Math.max(100 * share, share > 0 ? 0.1 : 0), share < 1 ? 99.9 : 100));

/** @param {SummaryAir} air */
export function period({ time, hours, series, model }) {
  if (hours === 0) return "No row could be read.";
  const dates = time.typical_year
    ? "A typical year"
    : `From ${timeAt(time, 0)} to ${timeAt(time, series.to[series.to.length - 1])}`;
  const gaps =
    time.gaps > 0
      ? `${duration(time.missing_hours)} missing, in ${count(time.gaps)} ${time.gaps > 1 ? "gaps" : "gap"}`
      : "no gaps";
  return `${dates}: ${duration(hours)} of readings, usually ${duration(time.interval_minutes / 60)} apart; ${gaps}. Model ${model.name}.`;
}

/** @param {SummaryAir} air */
export function headlines(air) {
  const { statistics, units, free_cooling: cooling } = air;
  const range = (/** @type {string} */ name) =>
    tile(
      titleOf(name),
      `${brief(statistics[name].min)} to ${brief(statistics[name].max)}`,
      units[name],
      `mean ${brief(statistics[name].mean)}`,
    );
  return [
    range("dry_bulb"),
    range("relative_humidity"),
    tile(
      "Highest dew point",
      brief(statistics.dew_point.max),
      units.dew_point,
      `over ${brief(air.exceeded.dew_point.value[1])} for 1 % of the time`,
    ),
    ...Object.entries(air.zones).map(([name, zone]) =>
      tile(zoneTitle(name), percent(zone.share), "% inside", `${duration(zone.hours_outside)} outside`),
    ),
    ...(cooling ? [tile("Free cooling", brief(cooling.hours), "h", `${percent(cooling.share)} % of the time`)] : []),
    ...(air.mold ? [tile("Mould index", mouldIndex(air.mold.max_index), "", "at its highest")] : []),
  ];
}

/**
 * A bare number says too little, so such an air goes by its columns.
 * @param {SummaryAir} air
 */
export function airTitle({ name, detected }) {
  if (!/^\d+$/.test(name)) return name;
  const naming = detected.verdicts.findIndex(({ use }) => use === "stream");
  if (naming >= 0) return `${detected.headers[naming]} ${name}`;
  const [temperature, moisture] = Object.values(detected.columns);
  return `${temperature.header} with ${moisture.header}`;
}

/**
 * One row for each air.
 * @param {SummaryAir[]} airs
 * @param {SummaryAir} chosen
 * @param {(name: string) => void} choose
 */
export function sideBySide(airs, chosen, choose) {
  const extremes = (/** @type {string} */ name) => ({
    title: heading(titleOf(name), chosen.units[name]),
    of: (/** @type {SummaryAir} */ { statistics }) =>
      element(
        "span",
        {},
        `${brief(statistics[name].min)} to ${brief(statistics[name].max)}`,
        element("small", {}, `mean ${brief(statistics[name].mean)}`),
      ),
  });
  /** @type {{title: Node, of: (air: SummaryAir) => Node | string}[]} */
  const columns = [
    ...["dry_bulb", "relative_humidity", "dew_point"].map(extremes),
    ...Object.keys(chosen.zones).map((name) => ({
      title: heading(zoneTitle(name), "inside"),
      of: (/** @type {SummaryAir} */ air) => `${percent(air.zones[name].share)} %`,
    })),
  ];
  if (chosen.free_cooling)
    columns.push({ title: heading("Free cooling", ""), of: (air) => duration(air.free_cooling?.hours ?? 0) });
  if (chosen.mold)
    columns.push({ title: heading("Mould index", "highest"), of: (air) => mouldIndex(air.mold?.max_index) });
  columns.push({ title: heading("Readings", ""), of: (air) => duration(air.hours) });
  const rows = airs.map((air) => [
    element(
      "span",
      {},
      button(airTitle(air), () => choose(air.name), {
        name: `air-${air.name}`,
        class: "pick",
        "aria-pressed": String(air === chosen),
      }),
      element("small", {}, air.detected.confidence === "low" ? "low confidence" : ""),
    ),
    ...columns.map(({ of }) => of(air)),
  ]);
  return table("The file's airs", "figures", ["Air", ...columns.map(({ title }) => title)], rows);
}

/** @param {SummaryAir} air */
export function mouldFinding({ mold }) {
  if (!mold) return [];
  const gapsMatter = mouldIndex(mold.max_index_with_wet_gaps) !== mouldIndex(mold.max_index);
  const finding = mold.fails ? "it would be seen" : "none would be seen";
  return [
    element(
      "p",
      {},
      element("strong", {}, `Mould: ${finding}${mold.certain ? "" : ", but that is not sure"}. `),
      gapsMatter
        ? `The record has gaps. Had they been as damp as its worst reading, the index would reach ${mouldIndex(mold.max_index_with_wet_gaps)}. `
        : "",
      `The index ends at ${mouldIndex(mold.final_index)}. It runs from 0 to 6, and over 3 the surface fails ASHRAE 160.`,
    ),
  ];
}

/**
 * @param {string} name
 * @param {SummaryAir["zones"][string]} zone
 * @param {SummaryAir} air
 */
function ruleOverTime(name, zone, { units }) {
  const finding =
    "daily_swing" in zone
      ? `The largest swing was ${brief(zone.daily_swing)} points${zone.over_time_met ? "" : `, and the limit was passed for ${duration(zone.hours_over_daily_swing ?? 0)}`}.`
      : `The mean kinetic temperature was ${brief(zone.mean_kinetic_temperature)} ${typeset(units.dry_bulb)}.`;
  const rule = zones.find((each) => each.name === name)?.over_time ?? "";
  return element(
    "p",
    {},
    element("strong", {}, `${zoneTitle(name)}, over time: ${zone.over_time_met ? "met" : "not met"}. `),
    `${typeset(rule)} ${finding}`,
  );
}

/** @param {SummaryAir} air */
export function zoneFigures(air) {
  const all = Object.entries(air.zones);
  const rows = all.map(([name, zone]) => [
    zoneTitle(name),
    duration(zone.hours),
    duration(zone.hours_outside),
    count(zone.excursions),
    zone.excursions
      ? element(
          "span",
          {},
          duration(zone.longest_excursion_hours),
          element("small", {}, `from ${timeAt(air.time, zone.longest_excursion_at ?? 0)}`),
        )
      : "–",
  ]);
  return all.length === 0
    ? []
    : [
        table("Hours in zones", "figures", ["Zone", "Inside", "Outside", "Excursions", "Longest"], rows),
        ...all.filter(([, zone]) => "over_time_met" in zone).map(([name, zone]) => ruleOverTime(name, zone, air)),
      ];
}

/** @param {SummaryAir} air */
export function statisticsOf({ statistics, exceeded, units, error_estimate: errors }) {
  const extremes = REPORTED.map((name) => [
    `${titleOf(name)}, ${typeset(units[name])}`,
    ...[statistics[name].min, statistics[name].mean, statistics[name].max].map((value) => brief(value, 4)),
    errors[name] ? `± ${errors[name]}` : "as read",
  ]);
  const designs = Object.entries(exceeded).map(([name, row]) => {
    const other = "mean_coincident_wet_bulb" in row ? "wet_bulb" : "dry_bulb";
    const cell = (/** @type {number | null} */ value, /** @type {number} */ i) =>
      element("span", {}, brief(value), element("small", {}, brief(row[`mean_coincident_${other}`]?.[i])));
    return [
      heading(
        `${titleOf(name)}, ${typeset(units[name])}`,
        `mean ${titleOf(other).toLowerCase()} then, ${units[other]}`,
      ),
      ...row.value.map(cell),
    ];
  });
  return [
    table("Extremes and means", "figures", ["Property", "Lowest", "Mean", "Highest", "Within"], extremes),
    table(
      "Exceeded values",
      "figures",
      ["Exceeded for", ...exceeded.dry_bulb.percent.map((/** @type {number} */ share) => `${share} %`)],
      designs,
    ),
    hint(
      "Each reading counts for the time until the next. These are statistics of this file, and no design conditions.",
    ),
  ];
}

/** @param {SummaryAir} air */
export function failedRows({ failed, problems }) {
  const rows = problems.map(({ row, detail }) => [
    count(row + 1),
    element("span", {}, ...linked(detail, byId("file-tab"))),
  ]);
  const title = failed > rows.length ? `The first ${rows.length} of ${count(failed)} failed rows` : "Failed rows";
  return failed ? [element("h3", {}, title), table("Failed rows", "", ["Data row", "Why"], rows)] : [];
}
