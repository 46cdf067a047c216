// The File tab's controls for correcting what was read.
import { airInputs, openapi, titleOf } from "./catalogue.js";
import { byId, labelled, select } from "./dom.js";
import { entry, withUnit } from "./fields.js";
import { typeset } from "./figures.js";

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
/** @type {string[]} the names of the file's airs, where it has several */
let airs = [];
let moisture = MOISTURES[0];
const altitude = entry("altitude", airInputs.altitude["x-units"]);

export function forgetChoices() {
  chosen = {};
  headers = [];
  airs = [];
  moisture = MOISTURES[0];
  holder.replaceChildren();
}

export const choices = () => ({
  ...chosen,
  ...(altitude.input.value.trim() && !chosen.pressure_column && { altitude: withUnit(altitude.input) }),
});

/**
 * @param {string} label
 * @param {string} name
 * @param {[string, string][]} options
 * @param {string | undefined} found what the service read
 */
function picker(label, name, options, found) {
  const control = select([["", "Find it for me"], ...options], { name });
  control.value = chosen[name] ?? found ?? "";
  control.addEventListener("input", () => {
    if (control.value) chosen[name] = control.value;
    else delete chosen[name];
    if (name.endsWith("_column") && name !== "pressure_column") delete chosen.stream;
  });
  return labelled(label, control);
}

/** Another air has other columns, and a column of the user's own replaces the air. */
function airPicker() {
  const control = select([["", "Choose one"], ...airs.map((name) => /** @type {[string, string]} */ ([name, name]))], {
    name: "stream",
  });
  control.value = chosen.stream ?? "";
  control.addEventListener("input", () => {
    chosen = Object.fromEntries(Object.entries(chosen).filter(([name]) => name.endsWith("_unit")));
    if (control.value) chosen.stream = control.value;
  });
  const field = labelled("Which air", control);
  field.classList.add("whole-row");
  return field;
}

/**
 * @param {string} property
 * @param {any} read this property's entry in `detected.columns`
 */
function pickersFor(property, read) {
  const ownUnit = airInputs[property]["x-units"]?.si ?? "";
  const symbols =
    Object.values(/** @type {Record<string, string[]>} */ (openapi["x-units"])).find((list) =>
      list.includes(ownUnit),
    ) ?? [];
  return [
    picker(
      `${titleOf(property)} column`,
      `${property}_column`,
      headers.map((text, index) => [String(index + 1), `${index + 1}. ${text}`]),
      read && String(read.column),
    ),
    picker(
      `${titleOf(property)} unit`,
      `${property}_unit`,
      symbols.filter((symbol) => !symbol.startsWith("delta")).map((symbol) => [symbol, typeset(symbol) || "fraction"]),
      read?.unit,
    ),
  ];
}

/**
 * @param {any} detected from the reply, if there was one
 * @param {{headers?: string[], streams?: string[]} | undefined} offered what came with a refusal
 */
export function showChoices(detected, offered) {
  const focused = holder.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : null;
  headers = detected?.headers ?? offered?.headers ?? headers;
  airs = offered?.streams ?? airs;
  const read = detected?.columns ?? {};
  const kind = select(
    MOISTURES.map((name) => [name, titleOf(name)]),
    { name: "moisture" },
  );
  kind.value = moisture = MOISTURES.find((name) => name in read) ?? moisture;
  kind.addEventListener("input", () => {
    const column = chosen[`${moisture}_column`] ?? read[moisture]?.column;
    const named = headers.length > 0 && column ? { [`${kind.value}_column`]: String(column) } : {};
    chosen = { ...Object.fromEntries(Object.entries(chosen).filter(([name]) => !name.startsWith(moisture))), ...named };
    moisture = kind.value;
  });
  holder.replaceChildren(
    ...(airs.length > 0 ? [airPicker()] : []),
    ...pickersFor("dry_bulb", read.dry_bulb),
    ...pickersFor(moisture, read[moisture]),
    ...pickersFor("pressure", read.pressure),
    labelled("That humidity is a", kind),
    labelled("Altitude, in place of pressure", altitude.box),
  );
  if (focused) /** @type {HTMLElement | null} */ (holder.querySelector(`[name="${focused}"]`))?.focus();
}
