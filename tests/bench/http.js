// The HTTP comparisons. Servers run on processor 0, and clients on the last one.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, root, seeded, startOn, startService } from "../support/service.js";

const folder = mkdtempSync(join(tmpdir(), "psychro-bench-"));
const onServerCore = ["taskset", "-c", "0"];
const client = (...command) =>
  execFileSync("taskset", ["-c", String(availableParallelism() - 1), ...command], { encoding: "utf8" });
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
const draw = seeded(1);
const reading = () => [draw(-20, 50).toFixed(2), draw(5, 100).toFixed(1), draw(700, 1100).toFixed(1)];

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const paths = Array.from({ length: 5000 }, reading).map(
  ([t, rh, p]) => `"/state?dry_bulb=${t}&rh=${rh}&pressure=${Math.round(p * 100)}"`,
);
const script = save(
  "varied.lua",
  `local paths = {${paths.join(",")}}
local requests, n = {}, 0
function init() for i, path in ipairs(paths) do requests[i] = wrk.format("GET", path) end end
function request() n = n % #requests + 1 return requests[n] end`,
);

function load(server, seconds) {
  const before = server.ticks();
  const report = client("wrk", "-t1", "-c32", `-d${seconds}s`, "-s", script, server.url);
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(report);
  return {
    rate: Number(report.match(/Requests\/sec:\s*([\d.]+)/)[1]),
    ticks: server.ticks() - before,
    count: Number(report.match(/(\d+) requests in/)[1]),
  };
}

async function compareWithNginx() {
  const starts = [];
  for (let i = 0; i < 9; i++) {
    const started = await startService();
    const before = performance.now();
    await fetch(`${started.url}/readyz`);
    starts.push(started.startedIn + performance.now() - before);
    await started.stop();
  }
  console.log(`start to first answer: ${median(starts).toFixed(0)} ms`);

  const service = await startService(["--threads", "1"], onServerCore);
  const idle = service.memory("VmRSS");
  const size = client("curl", "-s", service.url + JSON.parse(paths[0])).length;
  const port = await freePort();
  const configuration = save(
    "nginx.conf",
    `daemon off; master_process off; pid ${folder}/nginx.pid; error_log stderr; events {}
    http { access_log off; keepalive_requests 100000000; ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${folder};`).join(" ")}
      server { listen 127.0.0.1:${port}; location / { default_type application/json; return 200 "${"x".repeat(size)}"; } } }`,
  );
  const nginx = await startOn(port, [...onServerCore, "/usr/sbin/nginx", "-e", "stderr", "-c", configuration]);
  load(service, 1);
  const warm = service.memory("VmRSS");
  const rounds = Array.from({ length: 15 }, () => ({ theirs: load(nginx, 1), ours: load(service, 1) }));
  const [theirs, ours] = ["theirs", "ours"].map((side) => median(rounds.map((round) => round[side].rate)));
  const ratios = rounds.map((round) => round.ours.rate / round.theirs.rate);
  console.log(
    `GET /state, ${size} bytes: ${ours.toFixed(0)} a second; nginx ${theirs.toFixed(0)}; ratio ${median(ratios).toFixed(2)} (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`,
  );
  // Where wrk is the limit both rates come out alike, and only this figure tells the servers apart.
  const perTick = (run) => run.count / run.ticks;
  console.log(
    `  for each second of processor time: ratio ${median(rounds.map((round) => perTick(round.ours) / perTick(round.theirs))).toFixed(2)}`,
  );
  let count = rounds.reduce((sum, round) => sum + round.ours.count, 0);
  while (count < 1e6) count += load(service, 3).count;
  console.log(
    `resident: ${idle.toFixed(1)} MiB idle, ${warm.toFixed(1)} warm, ${service.memory("VmRSS").toFixed(1)} after ${count} more requests`,
  );
  await Promise.all([service.stop(), nginx.stop()]);
}

function post(url, file) {
  const [seconds, bytes] = client(
    "curl",
    "-sf",
    "-o",
    "/dev/null",
    "-H",
    "Expect:",
    "-w",
    "%{time_total} %{size_download}",
    "--data-binary",
    `@${file}`,
    url,
  ).split(" ");
  return { ms: seconds * 1000, bytes: Number(bytes) };
}

const logFile = (rows) =>
  save(
    `${rows.length}.csv`,
    `Time,Temperature (degC),RH (%),Pressure (hPa)\n${rows.map((row, i) => `${new Date(17e11 + i * 6e4).toISOString().slice(0, 19)},${row}\n`).join("")}`,
  );

async function compareWithNode() {
  const rows = Array.from({ length: 100000 }, reading);
  const columns = {
    dry_bulb: rows.map((row) => +row[0]),
    rh: rows.map((row) => +row[1]),
    pressure: rows.map((row) => Math.round(row[2] * 100)),
  };
  const files = {
    batch: save(
      "batch.json",
      JSON.stringify({ ...columns, fields: ["wet_bulb", "dew_point", "humidity_ratio", "enthalpy"] }),
    ),
    table: logFile(rows),
  };
  const service = await startService(["--threads", "1"], onServerCore);
  const port = await freePort();
  const peer = await startOn(port, [
    ...onServerCore,
    process.execPath,
    join(root, "tests/bench/peer.js"),
    String(port),
  ]);
  for (const [route, file] of Object.entries(files)) {
    const rounds = Array.from({ length: 14 }, () => [
      post(`${peer.url}/${route}`, file).ms,
      post(`${service.url}/${route}`, file).ms,
    ]).slice(3);
    const [theirs, ours] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    console.log(
      `POST /${route}, 100,000 rows: ${ours.toFixed(1)} ms; Node ${theirs.toFixed(1)} ms; ratio ${(theirs / ours).toFixed(2)}`,
    );
  }
  await Promise.all([service.stop(), peer.stop()]);
}

async function measureScaling() {
  for (const count of [100000, 1000000]) {
    const file = logFile(Array.from({ length: count }, reading));
    for (const format of ["csv", "json"]) {
      const service = await startService(["--threads", "1"], onServerCore);
      const idle = service.memory("VmRSS");
      const { ms, bytes } = post(`${service.url}/table?format=${format}`, file);
      await sleep(200);
      console.log(
        `/table, ${count} rows, ${format}: ${ms.toFixed(0)} ms; file ${(statSync(file).size / 2 ** 20).toFixed(1)} MiB, reply ${(bytes / 2 ** 20).toFixed(1)}, ` +
          `peak above idle ${(service.memory("VmHWM") - idle).toFixed(1)}, resident afterwards ${service.memory("VmRSS").toFixed(1)}`,
      );
      await service.stop();
    }
  }
}

const parts = { nginx: compareWithNginx, node: compareWithNode, scaling: measureScaling };
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
} finally {
  rmSync(folder, { recursive: true });
}
