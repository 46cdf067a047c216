// Fields whose quantity can be chosen, such as a humidity that may also be given as a dew point.
import { element, labelled, select } from "./dom.js";
import { entry, fill, refill, system } from "./fields.js";

/** @import {UnitPair} from "./types.js" */

/** @typedef {{paths: string[], si: string, ip: string}} Field one that has several paths offers the choice */

/**
 * @typedef {object} Owner the form that the fields are in
 * @property {(path: string) => string} labelOf
 * @property {(path: string) => UnitPair | undefined} unitsOf
 * @property {(input: HTMLInputElement, path: string) => Promise<string>} lookUp the present value of `path`
 * @property {() => void} update
 */

/**
 * @param {string} paths with spaces between; the first is the one to start with
 * @param {string} si
 * @returns {Field}
 */
export const field = (paths, si, ip = si) => ({ paths: paths.split(" "), si, ip });

export const inputsOf = (/** @type {Element} */ part) => [...part.querySelectorAll("input")];
export const pathOf = (/** @type {HTMLInputElement} */ input) => input.dataset.path ?? "";
export const lastName = (/** @type {string} */ path) => path.split(".").pop() ?? "";

/**
 * @param {Owner} owner
 * @param {HTMLInputElement} input
 * @param {string} path
 * @param {string} value
 */
export function setField(owner, input, path, value) {
  const picker = input.closest(".choice")?.querySelector("select");
  input.dataset.path = path;
  fill(input, "", owner.unitsOf(path));
  refill(input, value);
  if (!picker) return;
  picker.value = path;
  input.setAttribute("aria-label", owner.labelOf(path));
}

/**
 * A newly chosen quantity starts at its present value, so the answer stays the same. One in use changes places.
 * @param {Owner} owner
 * @param {HTMLInputElement} input
 * @param {string} path
 */
async function choose(owner, input, path) {
  const other = inputsOf(input.closest(".row") ?? input).find((each) => pathOf(each) === path);
  const value = other ? other.value : await owner.lookUp(input, path);
  if (other) setField(owner, other, pathOf(input), input.value);
  setField(owner, input, path, value);
  owner.update();
}

/**
 * @param {Owner} owner
 * @param {Field} field
 */
export function fieldFor(owner, { paths, si, ip }) {
  const { box, input } = entry("", undefined);
  const label = owner.labelOf(paths[0]);
  const picker = select(
    paths.map((path) => [path, owner.labelOf(path)]),
    { class: "quiet", "aria-label": `Quantity in place of: ${label}` },
  );
  picker.addEventListener("input", (event) => {
    event.stopPropagation();
    choose(owner, input, picker.value);
  });
  const made = paths.length > 1 ? element("div", { class: "choice" }, picker, box) : labelled(label, box);
  setField(owner, input, paths[0], system() === "si" ? si : ip);
  return made;
}
