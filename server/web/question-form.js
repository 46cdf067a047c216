// The Questions tab's fields, and the address that holds them.
import { airInputs, parametersOf, titleOf } from "./catalogue.js";
import { fieldFor, inputsOf, lastName, pathOf, setField } from "./choice.js";
import { byId, element, labelled, select } from "./dom.js";
import { FLOW_UNITS, withUnit } from "./fields.js";
import { QUESTIONS } from "./question-kinds.js";

/** @import {Owner} from "./choice.js" */
/** @import {Group} from "./question-kinds.js" */

/** @type {Record<string, string>} by path, or by its last name */
const LABELS = {
  dry_bulb: "Temperature",
  surface_temperature: "Coldest surface",
  min_indoor_dry_bulb: "Keep the room above",
  outdoor_temperature: "Outdoors",
  sensible: "Sensible gain",
  latent: "Latent gain",
  supply_dry_bulb: "Temperature",
  "return.flow": "Flow from the rooms",
  "supply.flow": "Supply flow",
  control: "Its control",
};

/** @type {Record<string, [value: string, label: string][]>} */
const MENUS = {
  control: [
    ["fixed_enthalpy_and_dry_bulb", "Fixed enthalpy and temperature"],
    ["differential_enthalpy_and_dry_bulb", "Return air's enthalpy, fixed temperature"],
    ["fixed_dry_bulb", "Fixed temperature"],
    ["differential_dry_bulb", "Return air's temperature"],
  ],
  climate_zone: ["", ...(parametersOf("/economizer").climate_zone.enum ?? [])].map((zone) => [
    zone,
    zone || "Not given",
  ]),
};

const labelOf = (/** @type {string} */ path) => LABELS[path] ?? LABELS[lastName(path)] ?? titleOf(lastName(path));

/** One question's fields. Each question keeps its own, so nothing is lost by looking at another. */
export class QuestionForm {
  /**
   * @param {string} name of one of QUESTIONS
   * @param {Pick<Owner, "lookUp" | "update">} tab
   */
  constructor(name, tab) {
    this.name = name;
    this.question = QUESTIONS[name];
    const schemas = parametersOf(`/${this.question.route}`);
    const unitsOf = (/** @type {string} */ path) =>
      lastName(path) === "flow" ? FLOW_UNITS : (airInputs[lastName(path)] ?? schemas[path])["x-units"];
    this.owner = { ...tab, labelOf, unitsOf };
    this.parts = this.question.groups.map((group) => this.#partFor(group));
    this.holder = element("div", {}, element("p", { class: "hint" }, this.question.hint), ...this.parts);
    byId("question-fields").append(this.holder);
  }

  /** @param {Group} group */
  #partFor({ title, fields, menus = [] }) {
    const air = fields[0].paths[0].match(/^(\w+)\.dry_bulb$/)?.[1];
    const row = element(
      "div",
      { class: "row" },
      ...menus.map((name) => labelled(labelOf(name), select(MENUS[name], { name }))),
      ...fields.map((each) => fieldFor(this.owner, each)),
    );
    for (const input of inputsOf(row)) if (pathOf(input) === "altitude") input.placeholder = "sea level";
    return element("fieldset", air ? { "data-field": air } : {}, element("legend", {}, title), row);
  }

  /**
   * What is filled in. Also hides the groups that these choices do not need.
   * @param {(input: HTMLInputElement) => string} write
   */
  #read(write) {
    /** @type {Record<string, string>} */
    const asked = {};
    this.parts.forEach((part, i) => {
      part.hidden = this.question.groups[i].when?.(asked) === false;
      if (part.hidden) return;
      for (const menu of part.querySelectorAll("select[name]"))
        if (menu instanceof HTMLSelectElement) asked[menu.name] = menu.value;
      for (const input of inputsOf(part)) asked[(input.name = pathOf(input))] = write(input).trim();
    });
    return asked;
  }

  /** With bare numbers, which a controller can replace by its readings. Only a flow must have its unit. */
  get parameters() {
    const asked = this.#read((input) => (input.name.endsWith("flow") ? withUnit(input) : input.value));
    return Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== ""));
  }

  /** Each value has its unit, so that a link means the same in either system. */
  get address() {
    const address = new URLSearchParams({ ask: this.name, ...this.#read(withUnit) });
    return address.toString().replaceAll("%2F", "/");
  }

  /**
   * Returns the parts of the address that it has no place for.
   * @param {URLSearchParams} address
   */
  restore(address) {
    const left = new Map([...address].filter(([name]) => name !== "ask"));
    const fields = this.question.groups.flatMap((group) => group.fields);
    inputsOf(this.holder).forEach((input, i) => {
      const path = fields[i].paths.find((each) => left.has(each));
      if (path === undefined) return;
      setField(this.owner, input, path, left.get(path) ?? "");
      left.delete(path);
    });
    for (const menu of this.holder.querySelectorAll("select")) {
      const value = left.get(menu.name);
      if (!MENUS[menu.name]?.some(([offered]) => offered === value)) continue;
      menu.value = value ?? "";
      left.delete(menu.name);
    }
    return [...left.keys()];
  }
}
