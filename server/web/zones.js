// Switches for the zones, with the fields that comfort and a user's own limits need.
import { airInputs, parametersOf, zones } from "./catalogue.js";
import { element, labelled } from "./dom.js";
import { entry, refill, system, withUnit } from "./fields.js";

/** @type {[name: string, label: string, si: string, ip: string][]} */
const OWN_LIMITS = [
  ["min_dry_bulb", "Lowest dry bulb", "15", "59"],
  ["max_dry_bulb", "Highest dry bulb", "25", "77"],
  ["min_relative_humidity", "Lowest humidity", "30", "30"],
  ["max_relative_humidity", "Highest humidity", "60", "60"],
  ["max_dew_point", "Highest dew point", "", ""],
];
const OCCUPANT = { clothing: "0.75", metabolic_rate: "1.2", air_speed: "", radiant_temperature: "" };

/** @param {string} name */
export const zoneTitle = (name) => zones.find((zone) => zone.name === name)?.title ?? name;

/** @param {HTMLElement} holder */
const inputsOf = (holder) => [...holder.querySelectorAll("input")];

/** @param {HTMLElement} holder */
const valuesOf = (holder) =>
  Object.fromEntries(
    inputsOf(holder)
      .filter((input) => !holder.hidden && input.value.trim())
      .map((input) => [input.name, withUnit(input)]),
  );

export class ZonePicker {
  #switches = element("fieldset", { class: "chips" }, element("legend", {}, "Zones"));
  #occupant = element("div", { class: "row" });
  #limits = element("div", { class: "row" });

  /** @param {HTMLElement} holder its input events tell of a change */
  constructor(holder) {
    const schemas = parametersOf("/zone");
    for (const { name, title, source } of zones)
      this.#switches.append(
        element("label", { title: source }, element("input", { type: "checkbox", value: name }), title),
      );
    for (const [name, value] of Object.entries(OCCUPANT)) {
      const { box, input } = entry(name, schemas[name]["x-units"], value);
      input.placeholder = { air_speed: "still air", radiant_temperature: "as the air" }[name] ?? "";
      this.#occupant.append(labelled(schemas[name].title ?? name, box));
    }
    for (const [name, label, si, ip] of OWN_LIMITS)
      this.#limits.append(
        labelled(label, entry(name, airInputs[name.slice("min_".length)]["x-units"], system() === "si" ? si : ip).box),
      );
    holder.append(this.#switches, this.#occupant, this.#limits);
    this.#switches.addEventListener("input", () => this.#reveal());
    this.#reveal();
  }

  get #checked() {
    return inputsOf(this.#switches).flatMap((box) => (box.checked ? [box.value] : []));
  }

  #reveal() {
    this.#occupant.hidden = !this.#checked.includes("comfort");
    this.#limits.hidden = !this.#checked.includes("custom");
  }

  /** Own limits that are all empty are no zone. */
  get names() {
    return this.#checked.filter((name) => name !== "custom" || Object.keys(valuesOf(this.#limits)).length > 0);
  }

  /** As /summary and the address take them. */
  get parameters() {
    return this.names.length > 0
      ? { zones: this.names.join(","), ...valuesOf(this.#occupant), ...valuesOf(this.#limits) }
      : {};
  }

  get forChart() {
    return {
      zones: this.names,
      ...valuesOf(this.#occupant),
      ...(this.names.includes("custom") && { custom: valuesOf(this.#limits) }),
    };
  }

  /** @param {string} name */
  forZone(name) {
    return {
      name,
      ...(name === "comfort" && valuesOf(this.#occupant)),
      ...(name === "custom" && valuesOf(this.#limits)),
    };
  }

  /**
   * Takes what `parameters` gave, and returns the names that it had a use for.
   * @param {URLSearchParams} address
   */
  restore(address) {
    const wanted = address.get("zones")?.split(",") ?? [];
    const fields = [...inputsOf(this.#occupant), ...inputsOf(this.#limits)];
    const hasLimits = inputsOf(this.#limits).some(({ name }) => address.has(name));
    for (const box of inputsOf(this.#switches)) box.checked = wanted.includes(box.value);
    for (const input of fields)
      if (address.has(input.name) || (hasLimits && this.#limits.contains(input)))
        refill(input, address.get(input.name) ?? "");
    this.#reveal();
    return [...(this.#checked.length === wanted.length ? ["zones"] : []), ...fields.map(({ name }) => name)];
  }
}
