// Reads the chart under the pointer, and sets the air by click, drag or arrow key.
import { titleOf } from "./catalogue.js";
import { latestOnly, query } from "./client.js";
import { byId } from "./dom.js";
import { figure, numberIn, typeset } from "./figures.js";

/** @import {State} from "./types.js" */
/** @import {Chart} from "./chart.js" */
/** @import {Parameters} from "./client.js" */

const READ_OFF = ["dry_bulb", "relative_humidity", "wet_bulb", "dew_point", "enthalpy"];
const KEY_STEP = 8; // px
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {Chart} chart
 * @param {() => Parameters} options the units and convention to read in
 * @param {(air: State, dragging: boolean) => void} setAir
 */
export function followPointer(chart, options, setAir) {
  const { holder } = chart;
  const askHover = latestOnly();
  const askSet = latestOnly();
  /** @type {DOMPoint | null} the last place on the air of a drag under way */
  let dragged = null;

  /**
   * @param {DOMPoint} place
   * @param {boolean} sets
   */
  async function read(place, sets) {
    const inputs = chart.inputsAt(place);
    holder.classList.toggle("over-air", inputs !== null);
    if (!inputs) return;
    if (sets) {
      dragged &&= place;
      chart.marker?.setAttribute("cx", String(place.x));
      chart.marker?.setAttribute("cy", String(place.y));
    }
    const air = (await (sets ? askSet : askHover)(`state?${query({ ...inputs, ...options(), digits: 4 })}`))?.data;
    if (!air) return;
    byId("readout").textContent = READ_OFF.map((name) =>
      `${titleOf(name)} ${figure(numberIn(air, name), 1)} ${typeset(air.units[name])}`.replaceAll(" ", "\u00a0"),
    ).join(" · ");
    if (sets) setAir(air, dragged !== null);
  }

  holder.addEventListener("pointerdown", (event) => {
    if (event.pointerType === "touch" || event.button !== 0 || !chart.inputsAt(chart.placeOf(event))) return;
    dragged = chart.placeOf(event);
    holder.setPointerCapture(event.pointerId);
  });
  holder.addEventListener("pointermove", (event) => read(chart.placeOf(event), dragged !== null));
  holder.addEventListener("pointerup", (event) => {
    const place = event.pointerType === "touch" ? chart.placeOf(event) : dragged; // a finger that moves scrolls instead
    dragged = null;
    if (place) read(place, true);
  });
  holder.addEventListener("pointercancel", () => (dragged = null));
  holder.addEventListener("keydown", (event) => {
    const { marker } = chart;
    if (!(event.key in ARROWS) || !marker) return;
    const [right, down] = ARROWS[event.key];
    event.preventDefault();
    read(new DOMPoint(marker.cx.baseVal.value + right * KEY_STEP, marker.cy.baseVal.value + down * KEY_STEP), true);
  });
}
