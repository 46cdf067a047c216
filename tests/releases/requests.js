// The requests that each release and the head are sent: `{ path, parameters, body }`, and `file` for a sample.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { drawing, MODELS } from "../support/draw.js";
import { root } from "../support/service.js";

const FIELDS = ["twb", "tdp", "rh", "w:g/kg", "h", "v", "vpd:kPa", "density", "heat_index", "cp", "ppmv"];
const UNITS = [
  ["degC", "F", "K", "degR", "degrees_fahrenheit"],
  ["Pa", "hpa", "MPa", "mpa", "MPA", "mbar", "Mbar", "mmHg", "MMHG", "inHg", "psi", "psig", "barg", "megapascals"],
  ["W", "kW", "MW", "mw", "mW", "MBH", "ton", "MJ/h", "mj/h", "mJ/h", "MMBtu/h", "milliwatts"],
  ["m3/h", "M3/H", "L/s", "mL/s", "ML/s", "cfm", "liters_per_second", "megaliters_per_second"],
  ["kJ/kg", "MJ/kg", "mJ/kg", "Btu/lb", "kilojoules_per_kilogram_dry_air"],
];

function options(draw) {
  return {
    ...draw.site(),
    ...draw.convention(),
    ...(draw.chance(0.2) && { model: draw.pick(MODELS) }),
  };
}

function stateOptions(draw) {
  const chosen = { ...options(draw), ...(draw.chance(0.4) && { fields: draw.pick(FIELDS) }) };
  if (!chosen.model && draw.chance(0.15)) chosen.tolerance = draw.pick([0.02, 0.05, 0.3, 1]);
  return chosen;
}

/** A day of a logger, in one of several dialects. */
function logFile(draw) {
  const [temperature, humidity, isFahrenheit] = draw.pick([
    ["Temp (°C)", "RH (%)"],
    ["temperature", "humidity"],
    ["Temperature (F)", "Relative Humidity", true],
    ["Lufttemperatur [°C]", "Feuchte [%]"],
  ]);
  const separator = draw.pick([",", ";", "\t"]);
  const [middle, hasBarometer] = [draw.number(-5, 30), draw.chance(0.3)];
  const rows = [["Time", temperature, humidity, ...(hasBarometer ? ["Pressure (hPa)"] : [])]];
  for (let hour = 0; hour < 24; hour++) {
    const t = middle + 4 * Math.sin(hour / 4);
    const reading = draw.chance(0.05) ? draw.pick(["", "-999", "NA"]) : (isFahrenheit ? t * 1.8 + 32 : t).toFixed(1);
    const time = `2024-03-14 ${String(hour).padStart(2, "0")}:00`;
    rows.push([time, reading, draw.number(30, 99, 0), ...(hasBarometer ? [draw.number(985, 995, 1)] : [])]);
  }
  return rows.map((row) => row.join(separator)).join("\n");
}

const chain = (draw) => ({ inlet: { ...draw.air(), flow: draw.flow() }, steps: [draw.step()] });

/** Each with how many are drawn. */
const KINDS = [
  [1200, (draw) => [draw.pick(["/state", "/wetbulb", "/dewpoint"]), { ...draw.air(), ...stateOptions(draw) }]],
  [100, (draw) => ["/state", { t: draw.number(20, 110), rh: draw.number(5, 100), units: "ip" }]],
  [50, (draw) => ["/compare", { ...draw.air(), ...draw.site() }]],
  [50, (draw) => ["/batch", options(draw), [draw.air(), draw.air()]]],
  [50, (draw) => ["/batch", options(draw), { t: [draw.temperature(), draw.temperature()], rh: draw.number(5, 100) }]],
  [1200, (draw) => ["/process", options(draw), chain(draw)]],
  [
    20,
    (draw) => [
      "/process",
      {},
      {
        inlet: { t: draw.number(1, 9), twb: draw.pick([0, 0.005]), flow: "1 kg/s" },
        steps: [{ type: "evaporative", effectiveness: draw.number(0.3, 1) }],
      },
    ],
  ],
  [100, (draw) => ["/supply", { room: draw.air(), sensible: draw.number(-9, 9), flow: draw.flow(), ...options(draw) }]],
  [200, (draw) => ["/condensation", { ...draw.air(), surface_temperature: draw.temperature(), ...options(draw) }]],
  [
    150,
    (draw) => [
      "/economizer",
      { outdoor: draw.air(), return: draw.air(), control: draw.pick(["fixed_enthalpy", "differential_dry_bulb"]) },
    ],
  ],
  [
    150,
    (draw) => ["/zone", { name: draw.pick(["museum", "comfort", "datacenter_a2"]), ...draw.air(), ...options(draw) }],
  ],
  [100, (draw) => ["/saturation", { temperature: draw.temperature(-60, 200), ...draw.convention() }]],
  [
    150,
    (draw) => [
      "/fluid",
      {
        name: draw.pick(["water", "R134a", "ammonia"]),
        temperature: draw.temperature(),
        ...draw.pick([{ quality: draw.share() }, { pressure: draw.number(1e4, 2e6, 0) }]),
      },
    ],
  ],
  [
    300,
    (draw, units = draw.pick(UNITS)) => [
      "/convert",
      { value: draw.number(0, 100), from: draw.pick(units), to: draw.pick(units) },
    ],
  ],
  [10, (draw) => ["/exercise", { seed: draw.number(0, 1e6, 0) }]],
  [100, (draw) => ["/table", { format: "json", ...draw.convention() }, logFile(draw)]],
  [50, (draw) => ["/summary", { zones: "museum" }, logFile(draw)]],
];

/** Answers that changed, but that a draw too seldom finds. */
const RARE = [
  {
    path: "/process",
    parameters: { pressure: 99165 },
    body: {
      inlet: { t: 0.01, twb: 0.01, flow: "0.2 m3/s" },
      steps: [{ type: "recover", with: { t: -12.39, tdp: -14.79 }, sensible_effectiveness: 0 }],
    },
  },
  { path: "/supply", parameters: { room: { t: 0.01, tdp: 0.01 }, sensible: -1.6, flow: "536 scfm", altitude: 1978 } },
];

export function* requests(rounds, seed) {
  const draw = drawing(seed);
  for (const [count, make] of KINDS) {
    for (let i = 0; i < count * rounds; i++) {
      const [path, parameters, body] = make(draw);
      yield { path, parameters, body };
    }
  }
  yield* RARE;
  const folder = join(root, "tests/files");
  for (const file of readdirSync(folder).filter((name) => !/\.(json|md)$/.test(name))) {
    const body = readFileSync(join(folder, file));
    yield { path: "/table", parameters: { format: "json" }, body, file };
    yield { path: "/table", parameters: { format: "json", streams: "all" }, body, file };
    yield { path: "/summary", parameters: {}, body, file };
  }
}
