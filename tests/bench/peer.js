// The Node service to compare against: npm's psychrolib behind node:http, on the port in argv.
// It does less than psychrod: no estimates, no detection of columns and no checks.
import { createServer } from "node:http";
import psychrolib from "psychrolib";

psychrolib.SetUnitSystem(psychrolib.SI);

// Rounding by arithmetic prints faster than toPrecision or full precision.
const round = (value, scale) => Math.round(value * scale) / scale;

function solve(t, rh, p) {
  const [w, wetBulb, dewPoint, , h] = psychrolib.CalcPsychrometricsFromRelHum(t, rh / 100, p);
  return [round(wetBulb, 1e5), round(dewPoint, 1e5), round(w, 1e9), round(h / 1000, 1e5)];
}

function batch(body) {
  const { dry_bulb, rh, pressure } = JSON.parse(body);
  const columns = { wet_bulb: [], dew_point: [], humidity_ratio: [], enthalpy: [] };
  const lists = Object.values(columns);
  for (let i = 0; i < dry_bulb.length; i++) {
    const values = solve(dry_bulb[i], rh[i], pressure[i]);
    for (let k = 0; k < 4; k++) lists[k].push(values[k]);
  }
  return JSON.stringify({ count: dry_bulb.length, columns });
}

function table(body) {
  const lines = body.trimEnd().split("\n");
  lines[0] += ",wet_bulb,dew_point,humidity_ratio,enthalpy";
  for (let i = 1; i < lines.length; i++) {
    const cells = lines[i].split(",");
    lines[i] += `,${solve(+cells[1], +cells[2], +cells[3] * 100).join(",")}`;
  }
  return lines.join("\n");
}

createServer((request, response) => {
  const chunks = [];
  request.on("data", (chunk) => chunks.push(chunk));
  request.on("end", () => {
    const body = Buffer.concat(chunks).toString();
    response.end(request.url === "/batch" ? batch(body) : request.url === "/table" ? table(body) : "ok");
  });
}).listen(Number(process.argv[2]), "127.0.0.1");
