// Shows /chart.svg in the page, and turns a place on it back into inputs for /state.
import { latestOnly } from "./client.js";
import { download } from "./dom.js";
import { note, plainWords } from "./fields.js";

/** @import {Parameters} from "./client.js" */

export class Chart {
  #ask = latestOnly();
  /** @type {Blob | undefined} */
  #file;

  /** @param {HTMLElement} holder */
  constructor(holder) {
    this.holder = holder;
  }

  /** @param {Parameters | null} parameters null greys the chart out */
  async draw(parameters) {
    if (!parameters) this.holder.classList.add("stale");
    const outcome = await this.#ask(parameters && "chart.svg", parameters ?? undefined);
    if (!outcome) return;
    const file = (this.#file = outcome.data);
    const text = await file?.text();
    if (file !== this.#file) return;
    const first = !this.holder.querySelector("svg");
    this.holder.classList.remove("stale");
    this.holder.replaceChildren(
      outcome.problem
        ? note(plainWords(outcome.problem.detail), "refusal")
        : new DOMParser().parseFromString(text, "image/svg+xml").documentElement,
    );
    const marks = this.holder.querySelector(".cloud, .marks")?.getBoundingClientRect();
    const frame = this.holder.getBoundingClientRect(); // on a phone the chart is wider than the screen
    if (first && marks) this.holder.scrollLeft += (marks.left + marks.right - frame.left - frame.right) / 2;
  }

  /** @param {string} name */
  save(name) {
    if (this.#file) download(name, this.#file);
  }

  /** The state's dot. */
  get marker() {
    return /** @type {SVGCircleElement | null} */ (this.holder.querySelector("circle.point"));
  }

  /** @param {MouseEvent} event */
  placeOf(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(
      this.holder.querySelector("svg")?.getScreenCTM()?.inverse(),
    );
  }

  /**
   * Three inputs with their units, or null outside the chart's air.
   * @param {DOMPoint} place
   */
  inputsAt(place) {
    const svg = this.holder.querySelector("svg");
    const area = /** @type {SVGPathElement | null} */ (this.holder.querySelector(".area"));
    if (!svg || !area?.isPointInFill(place)) return null;
    const [a, b, c, d, e, f] = (svg.dataset.inverse ?? "").split(" ").map(Number);
    const first = svg.dataset.first ?? "";
    return {
      [first]: `${a * place.x + b * place.y + c} ${first === "enthalpy" ? "kJ/kg" : "degC"}`,
      humidity_ratio: Math.max(d * place.x + e * place.y + f, 0),
      pressure: `${svg.dataset.pressure} Pa`,
    };
  }
}
