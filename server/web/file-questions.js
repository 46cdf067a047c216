// What the File tab asks about a file: hours in zones, hours of free cooling, and mould.
import { airInputs, parametersOf } from "./catalogue.js";
import { byId, labelled, select } from "./dom.js";
import { entry, withUnit } from "./fields.js";
import { ZonePicker } from "./zones.js";

export const zonePicker = new ZonePicker(byId("file-zones"), true);

const control = select(
  [
    ["", "Not counted"],
    ["fixed_enthalpy_and_dry_bulb", "By enthalpy and dry bulb"],
    ["fixed_dry_bulb", "By dry bulb"],
  ],
  { name: "control" },
);
const climate = select(
  [
    ["", "Not given"],
    ...(parametersOf("/economizer").climate_zone.enum ?? []).map(
      (name) => /** @type {[string, string]} */ ([name, name]),
    ),
  ],
  { name: "climate_zone" },
);
const limit = entry("limit", airInputs.dry_bulb["x-units"]);
const ofDryBulb = [labelled("Climate zone", climate), labelled("Or your own limit", limit.box)];

const mould = select(
  [
    ["", "Not counted"],
    ["very_sensitive", "Very sensitive: pine sapwood"],
    ["sensitive", "Sensitive: spruce, wood boards"],
    ["medium_resistant", "Medium: concrete"],
    ["resistant", "Resistant: polished foam"],
  ],
  { name: "mold" },
);
const offset = entry("surface_offset", airInputs.leaf_offset["x-units"]);
const ofMould = labelled("Surface less air temperature", offset.box);
offset.input.placeholder = "-2 for a cold wall";

function reveal() {
  ofMould.hidden = mould.value === "";
  for (const field of ofDryBulb) field.hidden = control.value !== "fixed_dry_bulb";
}

/** As parameters of /summary. */
export function questions() {
  const byDryBulb = control.value === "fixed_dry_bulb";
  return {
    ...zonePicker.parameters,
    ...(control.value && { control: control.value }),
    ...(byDryBulb && climate.value && { climate_zone: climate.value }),
    ...(byDryBulb && limit.input.value.trim() && { limit: withUnit(limit.input) }),
    ...(mould.value && { mold: mould.value }),
    ...(mould.value && offset.input.value.trim() && { surface_offset: withUnit(offset.input) }),
  };
}

export function askSampleQuestions() {
  zonePicker.restore(new URLSearchParams({ zones: "museum" }));
  control.value = "fixed_enthalpy_and_dry_bulb";
  reveal();
}

const cooling = labelled("Free cooling with this air, as ASHRAE 90.1 has it", control);
const surface = labelled("Mould index, for a surface that is", mould);
for (const field of [cooling, surface, ofMould]) field.classList.add("whole-row");
byId("file-questions").append(cooling, ...ofDryBulb, surface, ofMould);
byId("file-questions").addEventListener("input", reveal);
reveal();
