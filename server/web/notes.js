// The service's refusals and warnings, shown in its own words beside the controls that they concern.
import { airInputs, component, titleOf } from "./catalogue.js";
import { button, byId, element } from "./dom.js";
import { typeset } from "./figures.js";

/** @import {Remark} from "./types.js" */

/**
 * @param {string} text
 * @param {string} [style] "refusal", "plain" or "correct"; without one it is a warning
 */
export const note = (text, style = "") => element("p", { class: `note ${style}` }, typeset(text));

/** @param {string[]} names parts of the address that the page has no place for */
export function showUnused(names) {
  if (names.length === 0) return;
  byId("page-notes").replaceChildren(
    note(`The calculator does not use this part of the address: ${names.join(", ")}.`),
  );
}

/**
 * A control stands for the parameter of its own name, or for those that it lists.
 * @param {HTMLElement} form
 * @param {string} name
 * @returns {HTMLElement | null}
 */
const controlCalled = (form, name) =>
  form.querySelector(`:is(input, select)[name="${CSS.escape(name)}"], [data-parameters~="${CSS.escape(name)}"]`);

/** @param {HTMLElement} control */
function goTo(control) {
  for (let panel = control.closest("details"); panel; panel = panel.parentElement?.closest("details") ?? null)
    panel.open = true;
  control.focus();
}

/**
 * What the page calls a control, or one of its options.
 * @param {HTMLElement} control
 * @param {string} parameter
 * @param {string | undefined} value
 */
function nameOf(control, parameter, value) {
  if (control.dataset.parameters) return titleOf(parameter).toLowerCase();
  const label = control.ariaLabel ?? control.closest("label")?.firstChild?.textContent ?? "";
  const air = control.closest("fieldset[data-field]")?.querySelector("legend")?.textContent;
  const name = air ? `${label} (${air})` : label;
  const options = control instanceof HTMLSelectElement ? [...control.options] : [];
  const option = options.find((each) => each.value === value)?.text ?? value;
  return (option ? `${name}: ${option}` : name).toLowerCase();
}

/**
 * A parameter or a menu's value leads to its control. A property that has none goes by its title.
 * @param {string} word such as "of", "dew_point" or "below_freezing=water"
 * @param {HTMLElement} form
 * @param {string} field a parameter, even if it looks like a plain word
 */
function wordOrLink(word, form, field) {
  const [name, value] = word.split("=");
  if (!/[_.=]/.test(word) && word !== field) return typeset(word);
  const control = controlCalled(form, name);
  if (control) return button(nameOf(control, name, value), () => goTo(control), { class: "link" });
  const isProperty = Object.hasOwn(airInputs, word) || Object.hasOwn(component("Properties"), word);
  if (isProperty) return titleOf(word).toLowerCase();
  const option = form.querySelector(`option[value="${CSS.escape(word)}"]`);
  const menu = option?.closest("select");
  return menu ? button(`“${option?.textContent}”`, () => goTo(menu), { class: "link" }) : typeset(word);
}

/** Text in quotes is a user's own. */
const QUOTE_OR_WORD = /("[^"]*"|\w+(?:[.=]\w+)*)/;

/**
 * The service's sentence, in which each parameter that the form has a control for is a link to it.
 * @param {string} sentence
 * @param {HTMLElement} form
 */
export const linked = (sentence, form, field = "") =>
  sentence
    .split(QUOTE_OR_WORD)
    .map((part) => (/^\D/.test(part) && !part.startsWith('"') ? wordOrLink(part, form, field) : part));

let noteCount = 0;

/**
 * Puts each note at the field that it names, or at the nearest part that holds that field, or else in `rest`.
 * @param {HTMLElement} form
 * @param {HTMLElement} rest
 * @param {Remark | undefined} refusal
 * @param {Remark[]} warnings
 * @param {boolean} beside false keeps them all in `rest`, for a form whose controls may be folded away
 */
export function showNotes(form, rest, refusal, warnings = [], beside = true) {
  rest.replaceChildren();
  for (const old of form.querySelectorAll(".note")) old.remove();
  for (const marked of form.querySelectorAll("[aria-describedby]")) {
    marked.removeAttribute("aria-invalid");
    marked.removeAttribute("aria-describedby");
  }
  const different = warnings.filter(({ detail }, i) => warnings.findIndex((each) => each.detail === detail) === i);
  for (const { detail, field = "" } of refusal ? [refusal] : different) {
    const made = note("", refusal ? "refusal" : "");
    const input = beside ? form.querySelector(`:is(input, select)[name="${CSS.escape(field)}"]`) : null;
    const part = [...form.querySelectorAll("[data-field]")].find((each) =>
      `${field}.`.startsWith(`${each.getAttribute("data-field")}.`),
    );
    made.append(...linked(detail, form, beside ? "" : field));
    made.id = `note-${++noteCount}`;
    input?.setAttribute("aria-describedby", made.id);
    if (refusal) input?.setAttribute("aria-invalid", "true");
    if (input || part) made.setAttribute("role", "status");
    (input?.closest(".property, .row") ?? part ?? rest).append(made);
  }
}
