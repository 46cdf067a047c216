// Asks a running service over one kept connection, which is several times as fast as fetch.
import { Agent, request } from "node:http";

/** Flattens nested parameters to dotted names. */
export function queryOf(parameters, prefix = "") {
  return Object.entries(parameters)
    .map(([name, value]) =>
      typeof value === "object" && !Array.isArray(value)
        ? queryOf(value, `${prefix}${name}.`)
        : `${prefix}${name}=${encodeURIComponent(value)}`,
    )
    .filter(Boolean)
    .join("&");
}

/** Each call resolves to `{ ok, status, headers, text, json }`. A body that is an object goes as JSON. */
export function clientOf({ port }) {
  const agent = new Agent({ keepAlive: true });
  const ask = (path, parameters = {}, body) =>
    new Promise((done, failed) => {
      const method = body === undefined ? "GET" : "POST";
      const sent = request({ agent, host: "127.0.0.1", port, method, path: `${path}?${queryOf(parameters)}` });
      sent.on("error", failed).on("response", (reply) => {
        const parts = [];
        reply.on("data", (part) => parts.push(part));
        reply.on("end", () => {
          const { statusCode: status, headers } = reply;
          const text = Buffer.concat(parts).toString();
          const json = headers["content-type"].includes("json") ? JSON.parse(text) : undefined;
          done({ ok: status === 200, status, headers, text, json });
        });
      });
      sent.end(typeof body === "object" && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
    });
  return { ask, close: () => agent.destroy() };
}
