// The kinds of step that the Process tab offers, each with its fields and their first values.

/** @typedef {[path: string, label: string, si: string, ip: string]} Field */
/** @typedef {{title: string, fixed: Record<string, string>, fields: Field[]}} StepKind */

/** @type {Field[]} */
const OTHER_AIR = [
  ["with.dry_bulb", "Dry bulb", "24", "75"],
  ["with.relative_humidity", "Relative humidity", "50", "50"],
  ["with.flow", "Flow", "3", "6000"],
];
/** @type {Field[]} */
const EFFECTIVENESS = [["effectiveness", "Effectiveness, 0 to 1", "0.8", "0.8"]];
/** @type {Field} */
const STEAM = ["steam_temperature", "Steam temperature", "110", "230"];

/** @type {Field[]} */
export const INLET = [
  ["inlet.dry_bulb", "Dry bulb", "33", "91"],
  ["inlet.relative_humidity", "Relative humidity", "50", "50"],
  ["inlet.flow", "Flow", "1", "2000"],
  ["altitude", "Altitude", "0", "0"],
];

/** @type {Record<string, StepKind>} */
export const STEP_KINDS = {
  heat: {
    title: "Heat to a dry bulb",
    fixed: { type: "heat" },
    fields: [["to.dry_bulb", "Leaving dry bulb", "35", "95"]],
  },
  heatPower: { title: "Heat by a power", fixed: { type: "heat" }, fields: [["power", "Power", "15", "50000"]] },
  cool: {
    title: "Cool to a dry bulb",
    fixed: { type: "cool" },
    fields: [["to.dry_bulb", "Leaving dry bulb", "12", "54"]],
  },
  coolPower: { title: "Cool by a power", fixed: { type: "cool" }, fields: [["power", "Power", "15", "50000"]] },
  coil: {
    title: "Cooling coil with bypass",
    fixed: { type: "cool" },
    fields: [
      ["apparatus_dew_point", "Apparatus dew point", "9", "48"],
      ["bypass_factor", "Bypass factor, 0 to 1", "0.12", "0.12"],
    ],
  },
  steam: {
    title: "Steam to a humidity",
    fixed: { type: "steam" },
    fields: [STEAM, ["to.relative_humidity", "Leaving humidity", "80", "80"]],
  },
  steamFlow: {
    title: "Steam by a flow",
    fixed: { type: "steam" },
    fields: [STEAM, ["water", "Steam flow", "0.002", "15"]],
  },
  direct: { title: "Direct evaporative cooler", fixed: { type: "evaporative", kind: "direct" }, fields: EFFECTIVENESS },
  indirect: {
    title: "Indirect evaporative cooler",
    fixed: { type: "evaporative", kind: "indirect" },
    fields: EFFECTIVENESS,
  },
  dewPoint: { title: "Dew-point cooler", fixed: { type: "evaporative", kind: "dew_point" }, fields: EFFECTIVENESS },
  mix: { title: "Mix with other air", fixed: { type: "mix" }, fields: OTHER_AIR },
  recover: {
    title: "Recover from exhaust",
    fixed: { type: "recover" },
    fields: [
      ...OTHER_AIR,
      ["sensible_effectiveness", "Sensible effectiveness", "0.75", "0.75"],
      ["latent_effectiveness", "Latent effectiveness", "0", "0"],
    ],
  },
  room: {
    title: "Room gains",
    fixed: { type: "room" },
    fields: [
      ["sensible", "Sensible gain", "55", "190000"],
      ["latent", "Latent gain", "12", "40000"],
    ],
  },
};
