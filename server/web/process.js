// The Process tab: a chain of steps, its loads and its lines.
import { Chart } from "./chart.js";
import { ask, latestOnly, query } from "./client.js";
import { byId, copy, element, onEdit } from "./dom.js";
import { system } from "./fields.js";
import { numberIn } from "./figures.js";
import { showNotes, showUnused } from "./notes.js";
import {
  addStep,
  addressOfForm,
  buildForm,
  kindOf,
  otherAirOf,
  readForm,
  restoreForm,
  stepItems,
} from "./process-form.js";
import { AIR, processResults, withWaterPerHour } from "./process-results.js";
import { STEP_KINDS } from "./process-steps.js";
import { fieldsFor } from "./units.js";

/** @import {ProcessResult, Units} from "./types.js" */

const askProcess = latestOnly();
const chart = new Chart(byId("process-chart"));
const estimates = byId("process-estimates", HTMLInputElement);
const kindPicker = byId("step-kind", HTMLSelectElement);

/** @type {ProcessResult | undefined} the reply that is on show; undefined after a refusal */
let result;

/**
 * @param {object | undefined} holder
 * @param {string} name
 * @param {Units | undefined} units
 */
function written(holder, name, units) {
  const value = numberIn(holder, name);
  const unit = units?.[name] === "1" ? "" : ` ${units?.[name]}`;
  return value === null ? "" : `${Number(value.toPrecision(6))}${unit}`;
}

/** @type {import("./choice.js").Owner["lookUp"]} */
async function lookUp(input, path) {
  const index = stepItems().findIndex((item) => item.contains(input));
  const [outer, inner] = path.split(".");
  if (!result) return "";
  const step = result.steps[index];
  const before = index > 0 ? result.steps[index - 1] : result.inlet;
  const joining = step && step.dry_air_flow - before.dry_air_flow;
  if (path === "altitude") return "";
  if (path === "pressure") return written(result.inlet, path, result.units);
  if (path === "share") return String(Number((joining / step.dry_air_flow).toPrecision(6)));
  if (path === "with.flow") return written({ dry_air_flow: joining }, "dry_air_flow", result.units);
  if (path === "power") return written({ heat: Math.abs(step.heat) }, "heat", result.units);
  if (outer !== "with") return written(inner ? (step?.outlet ?? result.inlet) : step, inner ?? outer, result.units);
  const air = { ...otherAirOf(index) };
  delete air.flow;
  const { data } = await ask(
    `state?${query({ ...air, ...readForm().site, units: system(), fields: fieldsFor([inner]) })}`,
  );
  return written(data, inner, data?.units);
}

function showResults() {
  const titles = stepItems().map((item) => kindOf(item).title);
  byId("process-results").replaceChildren(...(result ? processResults(result, titles, estimates.checked) : []));
}

export async function update() {
  const { process, site } = readForm();
  if (!byId("process-tab").hidden) history.replaceState(null, "", `#process?${addressOfForm()}`);
  const outcome = await askProcess("process", {
    ...process,
    ...site,
    units: system(),
    fields: fieldsFor([...AIR, "pressure"]),
  });
  if (!outcome) return;
  const { data, problem } = outcome;
  result = data && withWaterPerHour(data);
  showNotes(byId("process-form"), byId("process-notes"), problem, data?.warnings);
  showResults();
  await chart.draw(data ? { process, ...site, units: system() } : null);
}

/** @param {URLSearchParams} address */
export const restore = (address) => showUnused(restoreForm(address));

export function start() {
  buildForm({ update, lookUp });
  kindPicker.append(...Object.entries(STEP_KINDS).map(([value, { title }]) => element("option", { value }, title)));
  onEdit(byId("process-form"), update);
  estimates.addEventListener("change", showResults);
  byId("process-svg").addEventListener("click", () => chart.save("process.svg"));
  byId("process-link").addEventListener("click", () => copy(location.href, byId("process-copied")));
  byId("add-step").addEventListener("click", () => {
    addStep(kindPicker.value).querySelector("input")?.focus();
    update();
  });
}
