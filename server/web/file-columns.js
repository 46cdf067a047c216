// The File tab's controls for correcting what was read.
import { airInputs, openapi, titleOf } from "./catalogue.js";
import { byId, labelled, redraw, select } from "./dom.js";
import { entry, withUnit } from "./fields.js";
import { typeset } from "./figures.js";
import { previewTable } from "./file-preview.js";

/** @import {Detected, Preview} from "./types.js" */

const MOISTURES = [
  "relative_humidity",
  "dew_point",
  "wet_bulb",
  "humidity_ratio",
  "specific_humidity",
  "absolute_humidity",
  "vapor_pressure",
  "vapor_pressure_deficit",
];
const holder = byId("file-columns");

/** @type {Record<string, string>} what the user has set, as parameters of /table */
let chosen = {};
/** @type {string[]} */
let headers = [];
/** @type {Preview | undefined} the first rows */
let preview;
let moisture = MOISTURES[0];
const altitude = entry("altitude", airInputs.altitude["x-units"]);
const [interval, gap] = ["interval_minutes", "gap_minutes"].map((name) => entry(name, undefined));

export function forgetChoices() {
  chosen = {};
  headers = [];
  preview = undefined;
  moisture = MOISTURES[0];
  interval.input.value = gap.input.value = "";
  holder.replaceChildren();
  byId("file-preview").replaceChildren();
}

/** @returns {Record<string, string>} */
export function choices() {
  if (!altitude.input.value.trim() || chosen.pressure_column) return { ...chosen };
  const withoutPressure = Object.entries(chosen).filter(([name]) => name !== "pressure");
  return { ...Object.fromEntries(withoutPressure), altitude: withUnit(altitude.input) };
}

/** What only /summary takes. */
export const timing = () =>
  Object.fromEntries(
    [interval, gap].filter(({ input }) => input.value.trim()).map(({ input }) => [input.name, input.value]),
  );

/**
 * From 1; NaN for none.
 * @param {string | undefined} value of a parameter that names a column by its header or its number
 */
const columnCalled = (value) => Number(value) || (value && headers.indexOf(value) + 1) || NaN;

/**
 * @param {string} label
 * @param {string} name
 * @param {[string, string][]} options
 * @param {string | undefined} found what the service read
 */
function picker(label, name, options, found) {
  const value = chosen[name] ?? found ?? "";
  const control = select([["", "Find it for me"], ...options], { name });
  if (![...control.options].some((option) => option.value === value)) control.add(new Option(value));
  control.value = value;
  control.addEventListener("input", () => {
    if (control.value) chosen[name] = control.value;
    else delete chosen[name];
  });
  return labelled(label, control);
}

/**
 * @param {string} property
 * @param {Detected["columns"][string] | undefined} read
 */
function unitChoice(property, read) {
  const ownUnit = airInputs[property]["x-units"]?.si ?? "";
  const symbols = Object.values(openapi["x-units"]).find((list) => list.includes(ownUnit)) ?? [];
  return picker(
    `${titleOf(property)} unit`,
    `${property}_unit`,
    symbols.filter((symbol) => !symbol.startsWith("delta")).map((symbol) => [symbol, typeset(symbol) || "fraction"]),
    read?.unit,
  );
}

/**
 * @param {string} property
 * @param {Detected["columns"][string] | undefined} read
 */
const scaleChoice = (property, read) =>
  picker(
    `${titleOf(property)} scale`,
    `${property}_scale`,
    ["1", "0.1", "0.01", "10", "100"].map((factor) => [factor, `× ${factor}`]),
    read && String(read.scale ?? 1),
  );

/**
 * The controls that only some kinds of file need.
 * @param {Detected | undefined} detected
 */
function formChoices(detected) {
  if (detected?.sheet ?? chosen.sheet) {
    const { box, input } = entry("sheet", undefined, chosen.sheet ?? detected?.sheet);
    input.addEventListener("input", () => (input.value ? (chosen.sheet = input.value) : delete chosen.sheet));
    return [labelled("Sheet", box)];
  }
  if (detected?.encoding?.startsWith("UTF")) return [];
  const offered =
    openapi.paths["/summary"].post.parameters?.find(({ name }) => name === "encoding")?.schema?.enum ?? [];
  return [
    picker(
      "Encoding",
      "encoding",
      offered.map((name) => [name, name]),
      detected?.encoding,
    ),
  ];
}

/** @param {string} property */
const forget = (property) =>
  (chosen = Object.fromEntries(Object.entries(chosen).filter(([name]) => !name.startsWith(property))));

/**
 * Reads the file as these parameters say.
 * @param {Record<string, string>} parameters
 */
export function takeReading(parameters) {
  const named = MOISTURES.find((name) => `${name}_column` in parameters);
  if (named && named !== moisture) forget(moisture);
  if ("pressure_column" in parameters) forget("pressure");
  moisture = named ?? moisture;
  Object.assign(chosen, parameters);
}

/**
 * The other of the air's two columns stays as it was read, unless it is this very column.
 * @param {string} role dry_bulb, moisture, pressure or time
 * @param {number} column from 1
 * @param {Record<string, {column: number}>} read
 */
function assign(role, column, read) {
  for (const property of ["dry_bulb", moisture])
    if (read[property] && role !== "time" && role !== "pressure")
      chosen[`${property}_column`] ??= String(read[property].column);
  for (const [name, value] of Object.entries(chosen))
    if (name.endsWith("_column") && columnCalled(value) === column) forget(name.replace(/_column$/, ""));
  if (role === "moisture") {
    forget(moisture);
    moisture = MOISTURES.find((name) => name === preview?.suggested[column - 1]) ?? moisture;
  }
  const property = role === "moisture" ? moisture : role;
  forget(property);
  chosen[`${property}_column`] = String(column);
}

/**
 * @param {Detected | undefined} detected of the air on show, if there is one
 * @param {{headers?: string[], preview?: Preview, verdicts?: Detected["verdicts"]}} offered the reply, or its refusal
 * @param {() => void} update
 */
export function showChoices(detected, offered, update) {
  headers = detected?.headers ?? offered.headers ?? headers;
  preview = offered.preview ?? preview;
  const read = detected?.columns ?? {};
  const kind = select(
    MOISTURES.map((name) => [name, titleOf(name)]),
    { name: "moisture" },
  );
  kind.value = moisture = MOISTURES.find((name) => name in read) ?? moisture;
  kind.addEventListener("input", () => {
    const column = chosen[`${moisture}_column`] ?? read[moisture]?.column;
    forget(moisture);
    moisture = kind.value;
    if (column) chosen[`${moisture}_column`] = String(column);
  });
  const columnOf = (/** @type {string} */ property) => [
    read[property]?.column ?? columnCalled(chosen[`${property}_column`]),
  ];
  const verdicts = detected?.verdicts ?? offered.verdicts ?? [];
  const taken = {
    dry_bulb: columnOf("dry_bulb"),
    moisture: columnOf(moisture),
    pressure: columnOf("pressure"),
    stream: verdicts.flatMap(({ use }, index) => (use === "stream" ? [index + 1] : [])),
    time: detected?.time?.columns ?? columnOf("time"),
  };
  const correct = (/** @type {string} */ role, /** @type {number} */ column) => {
    assign(role, column, read);
    update();
  };
  if (!detected) byId("file-settings", HTMLDetailsElement).open = true;
  redraw(byId("file-preview"), preview ? previewTable({ headers, rows: preview.rows, verdicts }, taken, correct) : "");
  redraw(
    holder,
    unitChoice("dry_bulb", read.dry_bulb),
    scaleChoice("dry_bulb", read.dry_bulb),
    labelled("The humidity is a", kind),
    unitChoice(moisture, read[moisture]),
    scaleChoice(moisture, read[moisture]),
    picker(
      "Below freezing",
      "below_freezing",
      [
        ["ice", "over ice"],
        ["water", "over water"],
      ],
      detected?.below_freezing,
    ),
    unitChoice("pressure", read.pressure),
    scaleChoice("pressure", read.pressure),
    labelled("Altitude, in place of pressure", altitude.box),
    ...(detected?.pressure_source === "elevation" || chosen.altitude_unit ? [unitChoice("altitude", undefined)] : []),
    picker(
      "Order of a date",
      "date_order",
      [
        ["dmy", "day, month, year"],
        ["mdy", "month, day, year"],
        ["ymd", "year, month, day"],
      ],
      detected?.time?.date_order,
    ),
    labelled("Minutes between rows", interval.box),
    labelled("Minutes that count as a gap", gap.box),
    ...formChoices(detected),
  );
}

byId("file-preview").dataset.parameters = ["dry_bulb", ...MOISTURES, "pressure", "time"]
  .map((name) => `${name}_column`)
  .join(" ");
