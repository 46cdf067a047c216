// Talks to the service. Addresses are relative, so the page works under any path.

/** @import {Outcome, Reply} from "./types.js" */
/** @typedef {Record<string, unknown>} Parameters */

const KEY = "psychrod-api-key";

/** @param {string} key */
export const useKey = (key) => sessionStorage.setItem(KEY, key);

/** @param {Parameters} parameters */
export const query = (parameters) =>
  new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, String(value)])).toString();

/**
 * @template Data
 * @param {XMLHttpRequest} request
 * @returns {Promise<Outcome<Data>>}
 */
async function outcomeOf(request) {
  const type = request.getResponseHeader("Content-Type") ?? "";
  if (request.status === 401) document.dispatchEvent(new Event("key-needed"));
  if (request.status === 200)
    return { data: type.includes("json") ? JSON.parse(await request.response.text()) : request.response };
  if (type.includes("problem+json")) return { problem: JSON.parse(await request.response.text()) };
  return {
    problem: { code: "unreachable", detail: "The service does not answer. Check that it is running, then try again." },
  };
}

/**
 * Unlike fetch, XMLHttpRequest reports an upload's progress.
 * @template {string} Target
 * @param {Target} target a route and its query
 * @param {Parameters | Blob} [body] makes it a POST
 * @param {(request: XMLHttpRequest) => void} [prepare]
 * @returns {Promise<Outcome<Reply<Target>>>}
 */
export function ask(target, body, prepare) {
  const request = new XMLHttpRequest();
  const key = sessionStorage.getItem(KEY);
  request.open(body ? "POST" : "GET", target);
  request.responseType = "blob";
  if (key) request.setRequestHeader("X-API-Key", key);
  prepare?.(request);
  request.send(body instanceof Blob || !body ? body : JSON.stringify(body));
  return new Promise((resolve) => request.addEventListener("loadend", () => resolve(outcomeOf(request))));
}

/**
 * Makes an `ask` that abandons its previous request, and resolves that one to null, so replies cannot
 * arrive out of order.
 */
export function latestOnly() {
  /** @type {XMLHttpRequest | undefined} */
  let current;
  /**
   * @template {string} Target
   * @param {Target | null} target null only abandons
   * @param {Parameters | Blob} [body]
   * @param {(request: XMLHttpRequest) => void} [prepare]
   * @returns {Promise<Outcome<Reply<Target>> | null>}
   */
  return async (target, body, prepare) => {
    current?.abort();
    current = undefined;
    if (target === null) return null;
    const pending = ask(target, body, (request) => {
      current = request;
      prepare?.(request);
    });
    const own = current;
    const outcome = await pending;
    return own === current ? outcome : null;
  };
}
