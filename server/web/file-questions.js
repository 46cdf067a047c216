// What the File tab asks about a file: hours in zones, and hours of free cooling.
import { airInputs, parametersOf } from "./catalogue.js";
import { byId, labelled, select } from "./dom.js";
import { entry, withUnit } from "./fields.js";
import { ZonePicker } from "./zones.js";

export const zonePicker = new ZonePicker(byId("file-zones"));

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

function reveal() {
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
  };
}

export function askSampleQuestions() {
  zonePicker.restore(new URLSearchParams({ zones: "museum" }));
  control.value = "fixed_enthalpy_and_dry_bulb";
  reveal();
}

const field = labelled("Free cooling with this air, as ASHRAE 90.1 has it", control);
field.classList.add("whole-row");
byId("file-cooling").append(field, ...ofDryBulb);
control.addEventListener("input", reveal);
reveal();
