// The Convert tab.
import { openapi, titleOf } from "./catalogue.js";
import { latestOnly, query } from "./client.js";
import { byId, element, labelled, onEdit, select } from "./dom.js";
import { entry } from "./fields.js";
import { figure, typeset } from "./figures.js";
import { showNotes } from "./notes.js";

const symbols = openapi["x-units"];
const askConvert = latestOnly();
const kind = select(Object.keys(symbols).map((name) => [name, titleOf(name)]));
const [from, to] = ["from", "to"].map((name) => select([], { name }));
const value = entry("value", undefined, "25");

export async function update() {
  const outcome = await askConvert(`convert?${query({ value: value.input.value, from: from.value, to: to.value })}`);
  if (!outcome) return;
  showNotes(byId("convert-form"), byId("convert-notes"), outcome.problem, outcome.data?.warnings);
  byId("convert-result").textContent = outcome.data
    ? `${figure(outcome.data.value)} ${typeset(outcome.data.unit)}`
    : "";
}

function offerUnits() {
  for (const picker of [from, to])
    picker.replaceChildren(
      ...symbols[kind.value].map((symbol) => element("option", { value: symbol }, typeset(symbol) || "fraction")),
    );
  to.selectedIndex = 1;
}

export function start() {
  byId("convert-inputs").append(
    labelled("Quantity", kind),
    labelled("Value", value.box),
    labelled("From", from),
    labelled("To", to),
  );
  kind.addEventListener("input", offerUnits);
  offerUnits();
  onEdit(byId("convert-form"), update);
}
