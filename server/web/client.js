// Talks to the service. Addresses are relative, so the page works under any path.

/** @typedef {{code: string, field?: string, detail: string, headers?: string[], preview?: any}} Problem a refusal or a warning */
/** @typedef {{data: any, problem?: undefined} | {data?: undefined, problem: Problem}} Outcome data is JSON, or a Blob */
/** @typedef {Record<string, unknown>} Parameters */

const KEY = "psychrod-api-key";

/** @param {string} key */
export const useKey = (key) => sessionStorage.setItem(KEY, key);

/** @param {Parameters} parameters */
export const query = (parameters) =>
  new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, String(value)])).toString();

/**
 * @param {XMLHttpRequest} request
 * @returns {Promise<Outcome>}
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
 * @param {string} target a route and its query
 * @param {Parameters | Blob} [body] makes it a POST
 * @param {(request: XMLHttpRequest) => void} [prepare]
 * @returns {Promise<Outcome>}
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
   * @param {string | null} target null only abandons
   * @param {Parameters | Blob} [body]
   * @param {(request: XMLHttpRequest) => void} [prepare]
   * @returns {Promise<Outcome | null>}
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
