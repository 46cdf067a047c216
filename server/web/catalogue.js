// What the service offers, from /openapi.json: the page keeps no list of properties, models or units.
import { ask } from "./client.js";

/** @typedef {{si: string, ip: string}} UnitPair */
/** @typedef {{title?: string, description?: string, enum?: string[], "x-aliases"?: string, "x-units"?: UnitPair, "x-companion"?: boolean, "x-names"?: string, "x-on-request"?: boolean}} Schema */

const { data, problem } = await ask("openapi.json");
if (problem) throw new Error(problem.detail);

export const openapi = data;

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

/** The results that come only when they are asked for. */
export const onRequest = Object.keys(component("Properties")).filter(
  (name) => component("Properties")[name]["x-on-request"],
);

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
