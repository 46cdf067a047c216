// The File tab: upload, what was read, the readings on the chart, the failed rows, and the download.
import { Chart } from "./chart.js";
import { ask, latestOnly, query } from "./client.js";
import { byId, download, element, table } from "./dom.js";
import { plainWords, showNotes, system } from "./fields.js";
import { choices, forgetChoices, showChoices } from "./file-columns.js";

const MOST_BYTES = 64 * 2 ** 20;
const MOST_POINTS = 10_000;
const LISTED_ROWS = 50;
const askTable = latestOnly();
const chart = new Chart(byId("file-chart"));
const progress = byId("progress", HTMLProgressElement);
const count = (/** @type {number} */ number) => number.toLocaleString("en");

/** @type {File | undefined} */
let file;
/** @type {Record<string, string>} the units that the file was read in, which the download must not reinterpret */
let readUnits = {};

/** @param {XMLHttpRequest} request */
function showProgress(request) {
  progress.hidden = false;
  progress.value = 0;
  request.upload.addEventListener("progress", (event) => (progress.value = event.loaded / event.total));
  request.upload.addEventListener("load", () => progress.removeAttribute("value"));
}

/** @param {any} reply */
function drawReadings({ columns, detected }) {
  /** @type {{t: string, rh: string, p: number}[]} */
  const readings = columns.dry_bulb.flatMap((/** @type {number | null} */ t, /** @type {number} */ row) =>
    t === null ? [] : [{ t: `${t} degC`, rh: `${columns.relative_humidity[row]} %`, p: columns.pressure[row] }],
  );
  const stride = Math.ceil(readings.length / MOST_POINTS);
  const points = readings.filter((_, index) => index % stride === 0);
  const median = points.map(({ p }) => p).sort((a, b) => a - b)[points.length >> 1];
  const title =
    stride > 1 ? `One in ${stride} of ${count(readings.length)} readings` : `${count(readings.length)} readings`;
  return chart.draw(
    median
      ? {
          title,
          units: system(),
          pressure: `${median} Pa`,
          below_freezing: detected.below_freezing,
          points: points.map((point) => ({ ...point, p: `${point.p} Pa` })),
        }
      : null,
  );
}

/** @param {any} reply */
function summary({ count: rows, failed, detected }) {
  const site = {
    column: "from the file",
    elevation: "from the file's elevation",
    parameter: "from the altitude",
    standard: "taken as sea level",
    solved: "solved for",
  }[/** @type {"column"} */ (detected.pressure_source)];
  const form = detected.sheet ? `Sheet ${detected.sheet}` : `${detected.encoding}, separated by ${detected.separator}`;
  return `${file?.name}: ${count(rows)} rows, ${count(failed)} failed. ${form}. Pressure ${site}; over ${detected.below_freezing} below freezing.`;
}

/** @param {any} problem */
const refusalSummary = (problem) =>
  problem?.streams
    ? `${file?.name} holds ${problem.streams.length} airs. Choose one.`
    : `${file?.name} could not be read.`;

/** @param {any} reply */
function failedRows({ failed, problems }) {
  const rows = problems
    .slice(0, LISTED_ROWS)
    .map((/** @type {any} */ { row, detail }) => [count(row + 1), plainWords(detail)]);
  return failed
    ? [
        element(
          "h3",
          {},
          failed > LISTED_ROWS ? `The first ${LISTED_ROWS} of ${count(failed)} failed rows` : "Failed rows",
        ),
        table("Failed rows", "", ["Data row", "Why"], rows),
      ]
    : [];
}

/** The reply is asked for in SI: `units` would also decide the unit of a column that states none. */
export async function update() {
  if (!file) return;
  byId("file-summary").textContent = `Reading ${file.name}…`;
  byId("file-save").hidden = true;
  const tooLarge = file.size > MOST_BYTES;
  const sent = askTable(
    tooLarge
      ? null
      : `table?${query({ ...choices(), format: "json", fields: "dry_bulb,relative_humidity,pressure", digits: 6 })}`,
    file,
    showProgress,
  );
  const outcome = tooLarge
    ? { problem: { code: "too_large", detail: "The file is over 64 MiB. Split it." } }
    : await sent;
  if (!outcome) return;
  const { data, problem } = /** @type {import("./client.js").Outcome} */ (outcome);
  progress.hidden = true;
  readUnits = Object.fromEntries(
    Object.entries(data?.detected.columns ?? {}).flatMap(([name, column]) => [
      [`${name}_unit`, column.unit],
      [`${name}_scale`, String(column.scale ?? 1)],
    ]),
  );
  byId("file-summary").textContent = data ? summary(data) : refusalSummary(problem);
  byId("file-save").hidden = !data;
  showChoices(data?.detected, problem);
  const warnings = data?.warnings.map((/** @type {any} */ warning) => ({
    ...warning,
    detail: warning.count
      ? `${count(warning.count)} rows, such as row ${warning.rows[0] + 1}: ${warning.detail}`
      : warning.detail,
  }));
  showNotes(byId("file-form"), byId("file-notes"), problem?.streams ? undefined : problem, warnings);
  byId("file-problems").replaceChildren(...(data ? failedRows(data) : []));
  await (data ? drawReadings(data) : chart.draw(null));
}

async function save() {
  if (!file) return;
  const { name } = file;
  const { data, problem } = await ask(
    `table?${query({ ...readUnits, ...choices(), units: system() })}`,
    file,
    showProgress,
  );
  progress.hidden = true;
  if (data) download(`${name.replace(/\.[^.]*$/, "")}-psychro.csv`, data);
  else showNotes(byId("file-form"), byId("file-notes"), problem);
}

/** @param {File | undefined} picked */
function open(picked) {
  if (!picked) return;
  file = picked;
  forgetChoices();
  update();
}

export function start() {
  const [tab, drop] = [byId("file-tab"), byId("drop")];
  const input = byId("file", HTMLInputElement);
  input.addEventListener("change", () => open(input.files?.[0]));
  byId("file-columns").addEventListener("change", update);
  byId("file-form").addEventListener("submit", (event) => event.preventDefault());
  byId("file-save").addEventListener("click", save);
  tab.addEventListener("dragleave", () => drop.classList.remove("over"));
  tab.addEventListener("dragover", (event) => {
    event.preventDefault();
    drop.classList.add("over");
  });
  tab.addEventListener("drop", (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    input.files = event.dataTransfer?.files ?? null;
    open(event.dataTransfer?.files[0]);
  });
}
