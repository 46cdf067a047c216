// What the service offers, from /openapi.json and /zones: the page keeps no list of models, units or zones.
import { ask } from "./client.js";

/** @typedef {{si: string, ip: string}} UnitPair */
/** @typedef {{title?: string, description?: string, enum?: string[], "x-aliases"?: string, "x-units"?: UnitPair, "x-companion"?: boolean, "x-names"?: string}} Schema */

const outcomes = await Promise.all([ask("openapi.json"), ask("zones")]);
for (const { problem } of outcomes) if (problem) throw new Error(problem.detail);

export const openapi = outcomes[0].data;

/** @type {{name: string, title: string, source: string, over_time: string | null}[]} */
export const zones = outcomes[1].data.zones;

/**
 * @param {string} path
 * @returns {Record<string, Schema>}
 */
export const parametersOf = (path) =>
  openapi.paths[path].post.requestBody.content["application/json"].schema.properties;

/**
 * @param {string} name
 * @returns {Record<string, Schema>}
 */
export const component = (name) => openapi.components.schemas[name].properties;

/** The properties that can be inputs, and what says more about them. */
export const airInputs = Object.fromEntries(
  Object.entries(component("Air")).filter(([name]) => !name.startsWith("u_")),
);

/** Those that do not count among the three. */
export const companions = Object.keys(airInputs).filter((name) => airInputs[name]["x-companion"]);

/** @param {string} name */
export const titleOf = (name) =>
  component("Properties")[name]?.title ??
  airInputs[name]?.title ??
  name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

/** @param {string} name a name or alias, in any letter case */
export const inputCalled = (name) =>
  Object.keys(airInputs).find((known) =>
    [known, ...(airInputs[known]["x-aliases"]?.split(" ") ?? [])].includes(name.toLowerCase()),
  );
