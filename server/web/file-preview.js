// A file's first rows, with the columns that were taken marked, and buttons to take others.
import { button, element } from "./dom.js";

const ROLES = { time: "Time", dry_bulb: "Temp", moisture: "Humidity", pressure: "Pressure" };

/**
 * @param {string[]} headers
 * @param {string[][]} rows
 * @param {Record<string, number[]>} taken by role: columns, from 1
 * @param {(role: string, column: number) => void} take
 */
export function previewTable(headers, rows, taken, take) {
  const styleOf = (/** @type {number} */ index) => ({
    class: Object.values(taken).some((columns) => columns.includes(index + 1)) ? "taken" : "",
  });
  const names = headers.map((header, index) => header || `Column ${index + 1}`);
  const buttons = names.map((name, index) =>
    Object.entries(ROLES).map(([role, title]) =>
      button(title, () => take(role, index + 1), {
        name: `${role}-${index + 1}`,
        class: "pick",
        "aria-label": `${title} from ${name}`,
        "aria-pressed": String(taken[role].includes(index + 1)),
      }),
    ),
  );
  return element(
    "div",
    { class: "scroll preview", tabindex: "0", role: "group", "aria-label": "The first rows" },
    element(
      "table",
      {},
      element(
        "thead",
        {},
        element("tr", {}, ...names.map((name, i) => element("th", { scope: "col", ...styleOf(i) }, name))),
      ),
      element(
        "tbody",
        {},
        element(
          "tr",
          {},
          ...buttons.map((own, i) => element("td", styleOf(i), element("div", { class: "roles" }, ...own))),
        ),
        ...rows.map((cells) => element("tr", {}, ...cells.map((cell, i) => element("td", styleOf(i), cell)))),
      ),
    ),
  );
}
