// Every property that the service describes, through every route that takes or returns a state.
// Nothing here names a property, so a new row of the table is tested as soon as it exists.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ask, assertNear, must, tryTo, warns } from "./law.js";

const { schemas } = (await ask("/openapi.json")).json.components;
const outputs = schemas.Properties.properties;
const inputs = Object.entries(schemas.Air.properties).filter(([, schema]) => schema["x-si-range"]);

/** The further input that an output needs, if any, as near to 2 as it can be. */
function companionFor(name) {
  const [needed] = outputs[name]["x-needs-one-of"];
  const [low, high] = schemas.Air.properties[needed]?.["x-si-range"] ?? [];
  return needed ? { [needed]: Math.min(Math.max(2, low), high) } : {};
}

const AIRS = [
  { dry_bulb: 31, rh: 55, pressure: 95000 },
  { dry_bulb: -4, rh: 55, pressure: 95000 },
];
const csvOf = (air) => `Time,Temp (C),RH (%)\n08:00,${air.dry_bulb},${air.rh}\n09:00,${air.dry_bulb},${air.rh}\n`;

/** For each route: the value, its estimate and its unit. */
async function fromEveryRoute(name, air) {
  const { dry_bulb, rh, ...constants } = air;
  const fields = name;
  const of = (part, units = part.units) => [part[name], part.error_estimate[name], units[name]];
  const first = (reply) => [reply.columns[name][0], reply.error_estimate[name][0], reply.units[name]];
  const process = await must("/process", { fields }, { inlet: air, steps: [{ type: "heat", power: 0 }] });
  const summary = await must("/summary", { fields, ...constants }, csvOf(air));
  return {
    wetbulb: of(await must("/wetbulb", { ...air, fields })),
    compare: of((await must("/compare", { ...air, fields })).models.rp1485),
    columns: first(await must("/batch", { fields }, { ...constants, dry_bulb: [dry_bulb], rh: [rh] })),
    rows: of((await must("/batch", { fields }, [air])).rows[0]),
    table: first(await must("/table", { fields, format: "json", ...constants }, csvOf(air))),
    inlet: of(process.inlet, process.units),
    outlet: of(process.steps[0].outlet, process.units),
    summary: [summary.statistics[name].mean, summary.error_estimate[name], summary.units[name]],
  };
}

for (const name of Object.keys(outputs)) {
  test(`${name} is the same on every route`, async () => {
    let answers = 0;
    for (const air of AIRS.map((each) => ({ ...each, ...companionFor(name) }))) {
      const state = await must("/state", { ...air, fields: name });
      if (state[name] === null) continue;
      answers++;
      for (const [route, [value, error, unit]] of Object.entries(await fromEveryRoute(name, air))) {
        assertNear(value, state[name], 2e-6, `${name} from ${route}`, 1e-6);
        assert.ok(error >= 0, `${route} has no estimate`);
        assert.equal(unit, state.units[name], route);
      }
      assert.equal(
        Number((await ask("/state", { ...air, fields: name, digits: 17, format: "text" })).text),
        state[name],
      );
    }
    assert.ok(answers > 0, "it is null for warm and for cold air");
    assert.ok(outputs[name]["x-group"], "the page has no group for it");
  });

  test(`a CSV with ${name} goes through /table again`, async () => {
    const parameters = { fields: name, pressure: 95000, ...companionFor(name) };
    const once = await ask("/table", parameters, csvOf(AIRS[0]));
    assert.match(once.text.split("\n")[0], new RegExp(`,"?${name}\\b`));
    const again = await must("/table", { pressure: 95000, fields: "dry_bulb,rh", format: "json" }, once.text);
    assert.deepEqual([again.columns.dry_bulb[0], again.columns.relative_humidity[0]], [AIRS[0].dry_bulb, AIRS[0].rh]);
  });

  test(`a warning or a loan that ${name} brings names it, and no other property`, async () => {
    const far = [-90, -55, -20, 20, 48, 60, 95, 250].flatMap((dry_bulb) => [1, 95].map((rh) => ({ dry_bulb, rh })));
    for (const air of far.map((each) => ({ ...each, pressure: 95000, ...companionFor(name), model: "ashrae" }))) {
      const [plain, asked] = [await tryTo("/state", air), await tryTo("/state", { ...air, fields: name })];
      if (!plain || !asked) continue;
      assert.deepEqual(
        asked.model.borrowed.filter((each) => !plain.model.borrowed.includes(each) && each !== name),
        [],
      );
      if (warns(asked, "extrapolated") && !warns(plain, "extrapolated"))
        assert.match(asked.warnings.find(({ code }) => code === "extrapolated").detail, new RegExp(`: ${name}\\.`));
    }
  });
}

for (const [name, schema] of inputs)
  test(`the refusal of ${name} outside its range names it`, async () => {
    if (schema.type?.includes("boolean")) return;
    const tooHigh = { [name]: 3 * Math.abs(schema["x-si-range"][1]) + 50 };
    const partners = [
      {},
      { rh: 50 },
      { dry_bulb: 20 },
      { dry_bulb: 20, rh: 50 },
      { dry_bulb: 20, wet_bulb: 15, altitude: 0 },
    ];
    const refusals = [];
    for (const others of partners) refusals.push((await ask("/state", { ...others, ...tooHigh })).json);
    const named = refusals.find(({ status, field }) => status === 422 && field === name);
    assert.ok(named?.detail.includes(name), JSON.stringify(refusals));
  });
