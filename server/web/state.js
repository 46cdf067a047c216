// The State tab: results, chart, working and comparison, kept in step with the inputs.
import { companions, outputsWith, titleOf } from "./catalogue.js";
import { Chart } from "./chart.js";
import { ask, latestOnly, query } from "./client.js";
import { byId, copy, download, element, onEdit, redraw, table } from "./dom.js";
import { fill } from "./fields.js";
import { figure, numberIn, typeset, withError, working } from "./figures.js";
import { note, showNotes } from "./notes.js";
import { followPointer } from "./pointer.js";
import { SURROUNDINGS, forgetPsychrometer, otherPressure } from "./state-extras.js";
import {
  addressParameters,
  airParameters,
  convention,
  rows,
  setRow,
  siteForReduction,
  stateParameters,
  zonePicker,
} from "./state-form.js";
import { dewPointAt, groupedResults, leadingResults, verdict } from "./state-results.js";
import { fieldsFor } from "./units.js";

/** @import {State} from "./types.js" */

const COMPARED = ["wet_bulb", "dew_point", "relative_humidity", "humidity_ratio", "enthalpy"];
const [askState, askShown, askWorking, askCompare] = [latestOnly(), latestOnly(), latestOnly(), latestOnly()];
const askCompressed = latestOnly();
const chart = new Chart(byId("state-chart"));
const chartStyle = byId("chart-style", HTMLSelectElement);
const [workingPanel, comparePanel] = ["working", "compare"].map((id) => byId(id, HTMLDetailsElement));

/** @type {State | undefined} the reply that is on show; undefined after a refusal */
let air;
/** @type {State | undefined} the same air with every property, each in its chosen unit */
let shown;
let addressTimer = 0;

/** All that the present inputs give. */
function outputs() {
  const extras = Object.keys(stateParameters()).filter((name) => companions.includes(name));
  return outputsWith([...extras, ...Object.keys(siteForReduction())]);
}

/** Outputs that need an optional input come only on request. */
function curlCommand() {
  const onRequest = outputs().filter((name) => !outputsWith([]).includes(name));
  const asked = onRequest.length > 0 && { ...siteForReduction(), fields: [...COMPARED, ...onRequest] };
  return `curl '${new URL(`state?${query({ ...stateParameters(), ...asked })}`, location.href)}'`;
}

async function showResults() {
  const parameters = { ...stateParameters(), ...siteForReduction() };
  const fields = fieldsFor(outputs());
  const outcome = await askShown(air ? `state?${query({ ...parameters, fields, digits: 9 })}` : null);
  if (!outcome && air) return;
  shown = outcome?.data ?? air;
  byId("state-leading").replaceChildren(
    ...(shown
      ? leadingResults(shown, Object.keys(parameters))
      : [element("p", { class: "hint" }, "There is no answer for these values.")]),
  );
  redraw(byId("state-results"), ...(shown ? groupedResults(shown, showResults) : []));
}

/** The air without the inputs that only some outputs use. */
const bareParameters = () =>
  Object.fromEntries(
    Object.entries(stateParameters()).filter(([name]) => !SURROUNDINGS.includes(name.replace(/^u_/, ""))),
  );

async function showCompressed() {
  const pressure = otherPressure();
  const outcome = await askCompressed(
    air && pressure ? `dewpoint?${query({ ...bareParameters(), at_pressure: pressure })}` : null,
  );
  if (!outcome && air && pressure) return;
  byId("state-compressed").replaceChildren(...(outcome ? dewPointAt(pressure, outcome) : []));
}

/** The model is the one that answered, since /zone takes no tolerance. */
async function showVerdicts() {
  const judged = air;
  const parameters = { ...bareParameters(), model: judged?.model.name };
  Reflect.deleteProperty(parameters, "tolerance");
  const names = judged ? zonePicker.names : [];
  const outcomes = await Promise.all(
    names.map((name) =>
      ask(
        `zone?${query({ ...parameters, ...zonePicker.forZone(name), below_freezing: convention().below_freezing ?? "ice" })}`,
      ),
    ),
  );
  if (judged === air)
    byId("state-verdicts").replaceChildren(...outcomes.map((outcome, i) => verdict(names[i], outcome)));
}

async function showWorking() {
  const outcome = await askWorking(
    workingPanel.open && air ? `state?${query({ ...stateParameters(), explain: true })}` : null,
  );
  if (outcome || !air) byId("working-body").replaceChildren(outcome?.data ? working(outcome.data.steps ?? []) : "");
}

async function showComparison() {
  const outcome = await askCompare(
    comparePanel.open && air ? `compare?${query({ ...airParameters(), ...convention(), fields: COMPARED })}` : null,
  );
  if (outcome || !air) byId("compare-body").replaceChildren();
  if (!outcome?.data || !air) return;
  const { units } = air;
  const models = Object.entries(outcome.data.models);
  const head = COMPARED.map((name) => `${titleOf(name)}, ${typeset(units[name])}`);
  const answers = models.flatMap(([name, reply]) =>
    "problem" in reply
      ? []
      : [[name, ...COMPARED.map((field) => withError(numberIn(reply, field), reply.error_estimate[field]))]],
  );
  const refusals = models.flatMap(([name, reply]) =>
    "problem" in reply ? [note(`${name}: ${reply.problem.detail}`, "plain")] : [],
  );
  byId("compare-body").append(table("Models", "figures", ["Model", ...head], answers), ...refusals);
}

/** The chart is the reference model's, so it gets the state by its results, whichever model gave them.
 * Without a state it is drawn empty, and can still be clicked. */
function drawChart() {
  const value = (/** @type {string} */ name) => `${numberIn(air, name)} ${air?.units[name]}`;
  const { altitude, sea_level_pressure: seaLevel, altimeter } = airParameters();
  chart.draw(
    air
      ? {
          ...convention(),
          ...zonePicker.forChart(),
          style: chartStyle.value,
          ...(altitude && !seaLevel && !altimeter ? { altitude } : { pressure: value("pressure") }),
          dry_bulb: value("dry_bulb"),
          rh: value("relative_humidity"),
        }
      : { ...convention(), style: chartStyle.value },
  );
}

/** @param {State} answer */
function describeModel(answer) {
  const { name, reason, borrowed } = answer.model;
  const assumed = answer.assumed.pressure
    ? ` Pressure assumed: ${figure(numberIn(answer.assumed, "pressure"))} ${answer.units.pressure}.`
    : "";
  const ice = answer.assumed.below_freezing ? " Saturation below freezing is over ice." : "";
  const loans = borrowed?.length ? ` It borrows ${borrowed.map(titleOf).join(", ").toLowerCase()}.` : "";
  return ["Model ", element("strong", {}, name), `: ${typeset(reason)}.${loans}${assumed}${ice}`];
}

/** @param {boolean} dragging the chart stays as it is under the pointer */
export async function update(dragging = false) {
  const search = query(stateParameters());
  const address = query(addressParameters());
  clearTimeout(addressTimer); // browsers limit how often the address may change
  addressTimer = setTimeout(() => history.replaceState(null, "", `?${address}${location.hash}`), dragging ? 300 : 0);
  const outcome = await askState(`state?${search}&digits=9`);
  if (!outcome) return;
  air = outcome.data;
  showNotes(
    byId("state-form"),
    byId("state-notes"),
    outcome.problem,
    air?.warnings.filter(({ code }) => code !== "not_asked_for"),
  ); // showResults asks for all
  byId("state-model").replaceChildren(...(air ? describeModel(air) : []));
  if (!dragging) drawChart();
  await Promise.all([showResults(), showCompressed(), showVerdicts(), showWorking(), showComparison()]);
}

/** After a switch of units, an enthalpy is still in the old ones. */
export async function switchUnits() {
  await update();
  const { input } = rows.find((row) => row.input.name === "enthalpy" && /[a-z]\/[a-z]/i.test(row.input.value)) ?? {};
  if (!input || !air) return;
  fill(input, String(air.enthalpy));
  await update();
}

/**
 * Keeps the chosen properties where a pressure is among them; else the chart's pressure joins them.
 * @param {State} pointed
 * @param {boolean} dragging
 */
function setAir(pointed, dragging) {
  const site = rows.findIndex(({ input }) => ["pressure", "altitude"].includes(input.name));
  if (site < 0) setRow(2, "pressure", String(air?.pressure ?? pointed.pressure));
  const others = [0, 1, 2].filter((index) => index !== (site < 0 ? 2 : site));
  const usable =
    others.some((index) => rows[index].input.name === "dry_bulb") &&
    others.every((index) => numberIn(pointed, rows[index].input.name) !== null);
  forgetPsychrometer();
  others.forEach((index, order) => {
    const name = usable ? rows[index].input.name : ["dry_bulb", "relative_humidity"][order];
    setRow(index, name, String(numberIn(pointed, name)));
  });
  update(dragging);
}

/**
 * A newly chosen property starts at its present value, so the air stays the same. One that is in use changes places.
 * @param {number} index
 */
function choose(index) {
  const { picker, input } = rows[index];
  const name = picker.value;
  const other = rows.findIndex((row) => row.input.name === name);
  const present = numberIn(air, name);
  const rounded = present === null ? "" : String(Number(present.toPrecision(7)));
  const value = other >= 0 ? rows[other].input.value : rounded;
  if (other >= 0) setRow(other, input.name, input.value);
  else if (input.name === "wet_bulb") forgetPsychrometer();
  setRow(index, name, value);
}

function saveCsv() {
  if (!shown) return;
  const { units, error_estimate: errors, model } = shown;
  const lines = Object.entries(units).map(([name, unit]) =>
    [name, numberIn(shown, name), unit, errors[name], model.name].join(","),
  );
  download(
    "state.csv",
    new Blob([["property,value,unit,error_estimate,model", ...lines, ""].join("\r\n")], { type: "text/csv" }),
  );
}

rows.forEach(({ picker }, index) => picker.addEventListener("input", () => choose(index)));
onEdit(byId("state-form"), () => update());
onEdit(byId("state-zones"), () => update());
followPointer(chart, convention, setAir);
chartStyle.addEventListener("change", drawChart);
workingPanel.addEventListener("toggle", showWorking);
comparePanel.addEventListener("toggle", showComparison);
byId("copy-curl").addEventListener("click", () => copy(curlCommand(), byId("action-notes")));
byId("save-csv").addEventListener("click", saveCsv);
byId("save-svg").addEventListener("click", () => chart.save("chart.svg"));
byId("print").addEventListener("click", () => print());
