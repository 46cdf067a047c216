// Starts the page: tabs, units and the API key.
import { useKey } from "./client.js";
import * as convert from "./convert.js";
import { byId } from "./dom.js";
import * as exercise from "./exercise.js";
import { onSystemChange } from "./fields.js";
import * as file from "./file.js";
import * as fluid from "./fluid.js";
import * as process from "./process.js";
import * as questions from "./questions.js";
import * as reference from "./reference.js";
import * as state from "./state.js";
import { readAddress } from "./state-form.js";

/** @type {Map<string, {start?: () => void, restore?: (address: URLSearchParams) => void, update?: () => unknown}>} */
const tabs = new Map(Object.entries({ state, questions, process, file, fluid, convert, exercise, reference }));
const started = new Set();

/** The fragment names the tab, and may go on with the tab's own query, as in #process?altitude=300. */
function showTab() {
  const [asked, ...ownQuery] = location.hash.slice(1).split("?");
  const name = tabs.has(asked) ? asked : "state";
  for (const link of document.querySelectorAll("nav a")) {
    const own = link.getAttribute("href")?.slice(1);
    link.ariaCurrent = own === name ? "page" : null;
    byId(`${own}-tab`).hidden = own !== name;
  }
  const tab = tabs.get(name);
  if (started.has(name) && !tab?.restore) return;
  if (!started.has(name)) tab?.start?.();
  started.add(name);
  if (ownQuery.length > 0) tab?.restore?.(new URLSearchParams(ownQuery.join("?")));
  tab?.update?.();
}

function updateAll() {
  state.switchUnits();
  for (const name of started) if (name !== "state") tabs.get(name)?.update?.();
}

readAddress(new URLSearchParams(location.search));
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
