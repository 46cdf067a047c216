// Reads the plots over time at the pointer, or where the arrow keys have gone.
import { titleOf } from "./catalogue.js";
import { brief, typeset } from "./figures.js";
import { timeAt } from "./time-axis.js";
import { plottedOf } from "./time-plots.js";
import { zoneTitle } from "./zones.js";

/** @import {Frame} from "./time-plots.js" */
/** @import {SummaryAir} from "./types.js" */

const INVITATION = "Point at a plot to read it, or use the arrow keys.";
/** @type {Record<string, number>} in slices */
const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -25, PageDown: 25, Home: -Infinity, End: Infinity };

/**
 * A slice may hold several readings, and then has a range.
 * @param {SummaryAir} air
 * @param {number} slice
 */
function describe(air, slice) {
  const { series, time, units } = air;
  const values = plottedOf(air).map((name) => {
    const [low, high] = [series.values[name].min[slice], series.values[name].max[slice]].map((value) =>
      name === "mold_index" ? value?.toFixed(2) : brief(value),
    );
    const text = `${titleOf(name)} ${low === high ? low : `${low} to ${high}`} ${typeset(units[name] ?? "")}`;
    return text.trim().replaceAll(" ", "\u00a0");
  });
  const outside = Object.keys(series.outside).filter((zone) => series.outside[zone][slice] > 0);
  const isOneReading = series.to[slice] - series.from[slice] < (1.5 * time.interval_minutes) / 60;
  const until = isOneReading ? "" : ` to ${timeAt(time, series.to[slice])}`;
  return [
    timeAt(time, series.from[slice]) + until,
    ...values,
    ...outside.map((zone) => `Outside: ${zoneTitle(zone)}`),
  ].join(" · ");
}

export class TimeReadout {
  /** @type {Frame | undefined} */
  #frame;
  #slice = -1;

  /**
   * @param {HTMLElement} holder of the plots
   * @param {HTMLElement} output
   */
  constructor(holder, output) {
    this.holder = holder;
    this.output = output;
    for (const kind of /** @type {const} */ (["pointermove", "pointerdown"]))
      holder.addEventListener(kind, (event) => this.#point(event.clientX));
    holder.addEventListener("keydown", (event) => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      output.ariaLive = "polite";
      this.#show(this.#slice + KEYS[event.key]);
    });
  }

  /** @param {Frame | undefined} frame in which the plots have just been drawn */
  reset(frame) {
    this.#frame = frame;
    this.#slice = -1;
    this.output.textContent = frame ? INVITATION : "No row could be read.";
  }

  /** @param {number} clientX */
  #point(clientX) {
    const frame = this.#frame;
    const box = this.holder.querySelector("svg")?.getBoundingClientRect();
    if (!frame || !box) return;
    const x = ((clientX - box.left) * frame.width) / box.width;
    const { from, to } = frame.series;
    const distances = from.map((start, i) => Math.max(frame.x(start) - x, x - frame.x(to[i])));
    this.output.ariaLive = "off";
    this.#show(distances.indexOf(Math.min(...distances)));
  }

  /** @param {number} wanted a slice, or a number beyond the first or the last */
  #show(wanted) {
    const frame = this.#frame;
    if (!frame) return;
    const { from, to } = frame.series;
    const slice = (this.#slice = Math.min(Math.max(wanted, 0), from.length - 1));
    this.output.textContent = describe(frame.air, slice);
    for (const cursor of this.holder.querySelectorAll(".cursor"))
      cursor.setAttribute("transform", `translate(${frame.x((from[slice] + to[slice]) / 2)})`);
  }
}
