// Shows /chart.svg in the page, and turns a place on it back into inputs for /state.
import { ask, latestOnly } from "./client.js";
import { download, onResize } from "./dom.js";
import { note } from "./notes.js";

/** @import {Parameters} from "./client.js" */

const LEAST_WIDTH = 280;

export class Chart {
  #ask = latestOnly();
  /** @type {Parameters | null} */
  #parameters = null;
  #width = 0;

  /** @param {HTMLElement} holder */
  constructor(holder) {
    this.holder = holder;
    onResize(holder, () => this.#parameters && this.#width !== this.#room && this.draw(this.#parameters));
  }

  get #room() {
    return Math.max(this.holder.clientWidth, LEAST_WIDTH);
  }

  /** @param {Parameters | null} parameters null greys the chart out */
  async draw(parameters) {
    this.#parameters = parameters;
    this.#width = this.#room;
    if (!parameters) this.holder.classList.add("stale");
    const sent = parameters ? { ...parameters, width: this.#width } : undefined;
    const outcome = await this.#ask(parameters && "chart.svg", sent);
    const text = await outcome?.data?.text();
    if (!outcome || parameters !== this.#parameters) return;
    this.holder.classList.remove("stale");
    this.holder.replaceChildren(
      outcome.problem
        ? note(outcome.problem.detail, "refusal")
        : new DOMParser().parseFromString(text ?? "", "image/svg+xml").documentElement,
    );
  }

  /**
   * At its full size, whatever the screen's.
   * @param {string} name
   */
  async save(name) {
    const file = this.#parameters && (await ask("chart.svg", this.#parameters)).data;
    if (file) download(name, file);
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
