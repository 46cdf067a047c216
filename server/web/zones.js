// Switches for the zones, with the fields that comfort and a user's own limits need.
import { airInputs, parametersOf, zones } from "./catalogue.js";
import { inputsOf } from "./choice.js";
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
const ADAPTIVE = zones.filter(({ adaptive }) => adaptive).map(({ name }) => name);

/** @type {Record<string, {of: string[], value?: string, placeholder?: string}>} the fields that only some zones take */
const CONDITIONS = {
  clothing: { of: ["comfort"], value: "0.75" },
  metabolic_rate: { of: ["comfort"], value: "1.2" },
  air_speed: { of: ["comfort", ...ADAPTIVE], placeholder: "still air" },
  radiant_temperature: { of: ["comfort", ...ADAPTIVE], placeholder: "as the air" },
  prevailing_temperature: { of: ADAPTIVE },
};

/** @param {string} name */
export const zoneTitle = (name) => zones.find((zone) => zone.name === name)?.title ?? name;

/** @param {HTMLInputElement[]} inputs */
const valuesOf = (inputs) =>
  Object.fromEntries(inputs.filter((input) => input.value.trim()).map((input) => [input.name, withUnit(input)]));

export class ZonePicker {
  #switches = element("fieldset", { class: "chips" }, element("legend", {}, "Zones"));
  #conditions = element("div", { class: "row" });
  #limits = element("div", { class: "row" });

  /**
   * @param {HTMLElement} holder its input events tell of a change
   * @param {boolean} ofRecord a record may hold the prevailing temperature, which one state cannot
   */
  constructor(holder, ofRecord) {
    const schemas = parametersOf("/zone");
    for (const { name, title, source } of zones)
      this.#switches.append(
        element("label", { title: source }, element("input", { type: "checkbox", value: name }), title),
      );
    const prevailing = ofRecord ? { placeholder: "from the file" } : { value: system() === "si" ? "20" : "68" };
    for (const [name, condition] of Object.entries(CONDITIONS)) {
      const { value, placeholder = "" } = { ...condition, ...(name === "prevailing_temperature" && prevailing) };
      const { box, input } = entry(name, schemas[name]["x-units"], value);
      input.placeholder = placeholder;
      this.#conditions.append(
        labelled(name === "prevailing_temperature" ? "Last week's mean outdoors" : (schemas[name].title ?? name), box),
      );
    }
    for (const [name, label, si, ip] of OWN_LIMITS)
      this.#limits.append(
        labelled(label, entry(name, airInputs[name.slice("min_".length)]["x-units"], system() === "si" ? si : ip).box),
      );
    holder.append(this.#switches, this.#conditions, this.#limits);
    this.#switches.addEventListener("input", () => this.#reveal());
    this.#reveal();
  }

  get #checked() {
    return inputsOf(this.#switches).flatMap((box) => (box.checked ? [box.value] : []));
  }

  /** @param {string[]} names of zones */
  #fieldsOf(names) {
    return inputsOf(this.#conditions).filter((input) => CONDITIONS[input.name].of.some((zone) => names.includes(zone)));
  }

  get #ownLimits() {
    return this.#checked.includes("custom") ? valuesOf(inputsOf(this.#limits)) : {};
  }

  #reveal() {
    const needed = this.#fieldsOf(this.#checked);
    for (const label of this.#conditions.querySelectorAll("label"))
      label.hidden = !needed.some((input) => label.contains(input));
    this.#conditions.hidden = needed.length === 0;
    this.#limits.hidden = !this.#checked.includes("custom");
  }

  /** Own limits that are all empty are no zone. */
  get names() {
    return this.#checked.filter((name) => name !== "custom" || Object.keys(this.#ownLimits).length > 0);
  }

  /** As /summary and the address take them. */
  get parameters() {
    return this.names.length > 0
      ? { zones: this.names.join(","), ...valuesOf(this.#fieldsOf(this.names)), ...this.#ownLimits }
      : {};
  }

  /** @param {string} [prevailing] serves where none is typed; with neither, the adaptive zones cannot be drawn */
  forChart(prevailing) {
    const typed = valuesOf(this.#fieldsOf(this.names)).prevailing_temperature;
    const drawn = this.names.filter((name) => !ADAPTIVE.includes(name) || (typed ?? prevailing));
    return {
      zones: drawn,
      ...(drawn.some((name) => ADAPTIVE.includes(name)) && { prevailing_temperature: prevailing }),
      ...valuesOf(this.#fieldsOf(drawn)),
      ...(drawn.includes("custom") && { custom: this.#ownLimits }),
    };
  }

  /** @param {string} name */
  forZone(name) {
    return { name, ...valuesOf(this.#fieldsOf([name])), ...(name === "custom" && this.#ownLimits) };
  }

  /**
   * Takes what `parameters` gave, and returns the names that it had a use for.
   * @param {URLSearchParams} address
   */
  restore(address) {
    const wanted = address.get("zones")?.split(",") ?? [];
    const fields = [...inputsOf(this.#conditions), ...inputsOf(this.#limits)];
    const hasLimits = inputsOf(this.#limits).some(({ name }) => address.has(name));
    for (const box of inputsOf(this.#switches)) box.checked = wanted.includes(box.value);
    for (const input of fields)
      if (address.has(input.name) || (hasLimits && this.#limits.contains(input)))
        refill(input, address.get(input.name) ?? "");
    this.#reveal();
    return [...(this.#checked.length === wanted.length ? ["zones"] : []), ...fields.map(({ name }) => name)];
  }
}
