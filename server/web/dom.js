// Builds the page from text. Nothing is ever parsed as HTML, so a user's words stay words.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!found || (kind && !(found instanceof kind))) throw new Error(`The page has no #${id}`);
  return /** @type {Kind} */ (found);
}

/**
 * @param {[string, string][]} options values and their labels
 * @param {Record<string, string>} attributes
 */
export const select = (options, attributes = {}) =>
  element("select", attributes, ...options.map(([value, label]) => element("option", { value }, label)));

/**
 * @param {string} text
 * @param {Child} control
 */
export const labelled = (text, control) => element("label", {}, text, control);

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
export function button(text, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * A table whose first column names its rows. It scrolls sideways where it must.
 * @param {string} label
 * @param {string} style a class: "figures" aligns numbers
 * @param {Child[]} head
 * @param {Child[][]} rows
 */
export function table(label, style, head, rows) {
  const body = rows.map(([name, ...cells]) =>
    element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell))),
  );
  const heading = element("thead", {}, element("tr", {}, ...head.map((text) => element("th", { scope: "col" }, text))));
  return element(
    "div",
    { class: `scroll ${style}`, tabindex: "0", role: "group", "aria-label": label },
    element("table", {}, heading, element("tbody", {}, ...body)),
  );
}

/**
 * @param {string} name
 * @param {Blob} contents
 */
export function download(name, contents) {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Puts the text on the clipboard, and shows it, since a browser may refuse that.
 * @param {string} text
 * @param {HTMLElement} holder
 */
export async function copy(text, holder) {
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  holder.replaceChildren(
    element("p", { class: "note plain" }, copied ? "Copied:" : "Copy this:"),
    element("pre", {}, text),
  );
}

/**
 * Replaces a part of the page, and gives the focus back to the control of the same name.
 * @param {HTMLElement} holder
 * @param {Child[]} children
 */
export function redraw(holder, ...children) {
  const name = holder.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : null;
  holder.replaceChildren(...children);
  /** @type {HTMLElement | null} */ (name ? holder.querySelector(`[name="${CSS.escape(name)}"]`) : null)?.focus();
}

/**
 * Runs an action once an element has settled at a new width.
 * @param {HTMLElement} holder
 * @param {() => void} action
 */
export function onResize(holder, action) {
  let timer = 0;
  let width = 0;
  new ResizeObserver(() => {
    if (holder.clientWidth === 0 || holder.clientWidth === width) return;
    width = holder.clientWidth;
    clearTimeout(timer);
    timer = setTimeout(action, 80);
  }).observe(holder);
}

/**
 * Runs an update whenever a form's field changes.
 * @param {HTMLElement} form
 * @param {() => void} update
 */
export function onEdit(form, update) {
  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
}
