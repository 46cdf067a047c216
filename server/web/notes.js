// The service's refusals and warnings, shown in its own words beside the controls that they concern.
import { button, element } from "./dom.js";
import { typeset } from "./figures.js";

/** @import {Remark} from "./types.js" */

/**
 * @param {string} text
 * @param {string} [style] "refusal", "plain" or "correct"; without one it is a warning
 */
export const note = (text, style = "") => element("p", { class: `note ${style}` }, typeset(text));

/**
 * @param {HTMLElement} form
 * @param {string} name
 * @returns {HTMLInputElement | HTMLSelectElement | null}
 */
const controlCalled = (form, name) => form.querySelector(`:is(input, select)[name="${CSS.escape(name)}"]`);

/** @param {HTMLElement} control */
function goTo(control) {
  for (let panel = control.closest("details"); panel; panel = panel.parentElement?.closest("details") ?? null)
    panel.open = true;
  control.focus();
}

/**
 * A word of a sentence. Where it is the parameter of one of the form's controls, it leads to that control.
 * @param {string} word
 * @param {HTMLElement} form
 */
function wordOrLink(word, form) {
  const control = word.includes("_") ? controlCalled(form, word) : null;
  const label = control?.ariaLabel ?? control?.closest("label")?.firstChild?.textContent;
  return control && label ? button(label.toLowerCase(), () => goTo(control), { class: "link" }) : word;
}

let noteCount = 0;

/**
 * Puts each note at the field that it names, or at the nearest part that holds that field, or else in `rest`.
 * @param {HTMLElement} form
 * @param {HTMLElement} rest
 * @param {Remark | undefined} refusal
 * @param {Remark[]} warnings
 */
export function showNotes(form, rest, refusal, warnings = []) {
  for (const old of form.querySelectorAll(".note")) old.remove();
  for (const marked of form.querySelectorAll("[aria-describedby]")) {
    marked.removeAttribute("aria-invalid");
    marked.removeAttribute("aria-describedby");
  }
  for (const { detail, field = "" } of refusal ? [refusal] : warnings) {
    const made = note("", refusal ? "refusal" : "");
    const input = controlCalled(form, field);
    const part = [...form.querySelectorAll("[data-field]")].find((each) =>
      `${field}.`.startsWith(`${each.getAttribute("data-field")}.`),
    );
    made.append(
      ...typeset(detail)
        .split(/\b/)
        .map((word) => wordOrLink(word, form)),
    );
    made.id = `note-${++noteCount}`;
    input?.setAttribute("aria-describedby", made.id);
    if (refusal) input?.setAttribute("aria-invalid", "true");
    if (input || part) made.setAttribute("role", "status");
    (input?.closest(".property, .row") ?? part ?? rest).append(made);
  }
}
