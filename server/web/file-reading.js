// How sure the File tab's reading is: its doubts as choices, and the command that pins it.
import { query } from "./client.js";
import { button, byId, element } from "./dom.js";
import { system } from "./fields.js";
import { choices, takeReading } from "./file-columns.js";
import { linked } from "./notes.js";

/** @import {SummaryAir} from "./types.js" */

/** Where one of these matters, a doubt says so too. */
const GUESSES = ["unit_guessed", "column_guessed", "date_order_guessed", "below_freezing_assumed"];

/** @param {SummaryAir["warnings"][number]} warning */
export const isGuess = ({ code }) => GUESSES.includes(code);

/**
 * The parameters with which /table reads this air again, with nothing guessed.
 * @param {SummaryAir} air
 */
export function pinned({ detected, name, warnings }) {
  const parameters = { ...detected.parameters, ...choices() };
  const isOneRoom = "stream_column" in parameters && !warnings.some(({ code }) => code === "pooled_streams");
  return { ...parameters, ...(isOneRoom && { stream: name }), ...(system() === "ip" && { units: "ip" }) };
}

/** @param {string} text */
const forShell = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * @param {SummaryAir} air
 * @param {string} fileName
 */
export const curlFor = (air, fileName) =>
  `curl --data-binary ${forShell(`@./${fileName}`)} ${forShell(new URL(`table?${query(pinned(air))}`, location.href).href)}`;

/** @typedef {SummaryAir["detected"]} Detected */

/**
 * The parameters that settle every doubt in favour of the present reading. They are few where they can be, since
 * naming an air's columns leaves out the file's other airs.
 * @param {Detected} detected
 */
function asRead({ doubts, parameters }) {
  const doubted = doubts.flatMap((doubt) => Object.keys(doubt.parameters));
  if (!doubted.every((name) => name in parameters)) return parameters;
  return Object.fromEntries(doubted.map((name) => [name, parameters[name]]));
}

/**
 * @param {Detected} detected
 * @param {() => void} update
 */
function doubtsOf(detected, update) {
  const choice = (/** @type {string} */ text, /** @type {Record<string, string>} */ parameters) =>
    button(text, () => {
      takeReading(parameters);
      byId("file-title").focus();
      update();
    });
  const items = detected.doubts.map(({ detail, parameters }) => {
    const confirms = Object.entries(parameters).every(([name, value]) => detected.parameters[name] === value);
    const sentence = element("p", {}, ...linked(detail, byId("file-tab")));
    return element("li", {}, sentence, choice(confirms ? "Confirm it" : "Read it that way", parameters));
  });
  return [element("ul", {}, ...items), choice("Keep it as it was read", asRead(detected))];
}

/**
 * @param {SummaryAir | undefined} air undefined after a refusal
 * @param {() => void} update
 */
export function showConfidence(air, update) {
  const confidence = byId("file-confidence");
  confidence.textContent = air ? `${air.detected.confidence} confidence` : "";
  confidence.className = air ? `badge ${air.detected.confidence}` : "";
  byId("file-nightly").hidden = !air;
  byId("file-copied").replaceChildren();
  byId("file-doubts").hidden = air?.detected.confidence !== "low";
  byId("file-doubt-list").replaceChildren(...(air ? doubtsOf(air.detected, update) : []));
  byId("file-guesses").replaceChildren(
    ...(air?.warnings ?? [])
      .filter(isGuess)
      .map(({ detail, field }) => element("p", { class: "hint" }, ...linked(detail, byId("file-tab"), field))),
  );
}
