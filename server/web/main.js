// Starts the page: tabs, units and the API key.
import { useKey } from "./client.js";
import * as convert from "./convert.js";
import { byId } from "./dom.js";
import * as exercise from "./exercise.js";
import { onSystemChange, startInSystem } from "./fields.js";
import * as file from "./file.js";
import * as fluid from "./fluid.js";
import * as process from "./process.js";
import * as reference from "./reference.js";
import { readAddress } from "./state-form.js";
import * as state from "./state.js";

/** @type {Map<string, {start?: () => void, update?: () => unknown}>} */
const tabs = new Map(Object.entries({ state, process, file, fluid, convert, exercise, reference }));
const started = new Set();

function showTab() {
  const name = tabs.has(location.hash.slice(1)) ? location.hash.slice(1) : "state";
  for (const link of document.querySelectorAll("nav a")) {
    const own = link.getAttribute("href")?.slice(1);
    link.ariaCurrent = own === name ? "page" : null;
    byId(`${own}-tab`).hidden = own !== name;
  }
  if (started.has(name)) return;
  started.add(name);
  tabs.get(name)?.start?.();
  tabs.get(name)?.update?.();
}

function updateAll() {
  state.switchUnits();
  for (const name of started) if (name !== "state") tabs.get(name)?.update?.();
}

const address = new URLSearchParams(location.search);
startInSystem([...address].find(([name]) => name.toLowerCase() === "units")?.[1] ?? null);
readAddress(address);
onSystemChange(updateAll);
addEventListener("hashchange", showTab);
document.addEventListener("key-needed", () => (byId("key-form").hidden = false));
byId("key-form").addEventListener("submit", (event) => {
  event.preventDefault();
  useKey(byId("key", HTMLInputElement).value);
  byId("key-form").hidden = true;
  updateAll();
});
showTab();
