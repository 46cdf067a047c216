// The Fluids tab.
import { parametersOf, titleOf } from "./catalogue.js";
import { latestOnly, query } from "./client.js";
import { byId, element, labelled, onEdit, select } from "./dom.js";
import { entry, system } from "./fields.js";
import { quantities, typeset } from "./figures.js";
import { showNotes } from "./notes.js";

const askFluid = latestOnly();
const form = byId("fluid-form", HTMLFormElement);

export async function update() {
  const filled = [...new FormData(form)].filter(([, value]) => String(value).trim() !== "");
  const outcome = await askFluid(`fluid?${query({ ...Object.fromEntries(filled), units: system() })}`);
  if (!outcome) return;
  const { data, problem } = outcome;
  showNotes(form, byId("fluid-notes"), problem);
  const about = data
    ? `${data.model.name}. Reference state: ${data.model.reference_state}. The ± covers ${data.model.error_basis}.`
    : "";
  byId("fluid-results").replaceChildren(
    ...(data
      ? [element("h3", {}, titleOf(data.phase)), quantities(data), element("p", { class: "hint" }, typeset(about))]
      : []),
  );
}

export function start() {
  const { name, ...others } = parametersOf("/fluid");
  const names = select(
    (name.enum ?? []).map((value) => [value, value]),
    { name: "name" },
  );
  /** @type {Record<string, string>} */
  const first = { temperature: system() === "si" ? "5" : "41", quality: "1" };
  const properties = Object.entries(others).filter(([, schema]) => schema.title);
  names.value = "R134a";
  byId("fluid-inputs").append(
    labelled("Fluid", names),
    ...properties.map(([field, schema]) =>
      labelled(schema.title ?? field, entry(field, schema["x-units"], first[field]).box),
    ),
  );
  onEdit(form, update);
}
