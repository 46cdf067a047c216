// deploy/haproxy.cfg, unchanged, in front of two replicas on loopback. A stub stands in for Docker's DNS.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { binary, freePort, root, startOn } from "../support/service.js";

const HOSTS = ["127.0.0.2", "127.0.0.3"];

async function startResolver() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  socket.on("message", (asked, from) => {
    const end = asked.indexOf(0, 12) + 5;
    const hosts = asked.readUInt16BE(end - 4) === 1 ? HOSTS : [];
    const head = Buffer.from([asked[0], asked[1], 0x81, 0x80, 0, 1, 0, hosts.length, 0, 0, 0, 0]);
    const records = hosts.map((host) => Buffer.from([0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 5, 0, 4, ...host.split(".")]));
    socket.send(Buffer.concat([head, asked.subarray(12, end), ...records]), from.port, from.address);
  });
  await once(socket, "listening");
  return socket;
}

/** Waits until a replica has answered a good number of requests itself. */
async function awaitTraffic(host, port) {
  for (let tries = 0; tries < 300; tries++, await sleep(100)) {
    const metrics = await fetch(`http://${host}:${port}/metrics`).then(
      (reply) => reply.text(),
      () => "",
    );
    if (metrics.match(/route="\/wetbulb",status="200",model="rp1485"\} (\d+)/)?.[1] > 200) return;
  }
  assert.fail(`${host} gets no traffic`);
}

test(
  "no request is lost when one replica is stopped and later one is killed",
  { timeout: 120_000 },
  async (context) => {
    const [port, front, resolver] = [await freePort(), await freePort(), await startResolver()];
    const start = (host) => spawn(binary, ["--host", host, "--port", port, "--drain-delay", "3"], { stdio: "ignore" });
    const replicas = HOSTS.map(start);
    const env = {
      PSYCHRO_BIND: `127.0.0.1:${front}`,
      PSYCHRO_DNS: `127.0.0.1:${resolver.address().port}`,
      PSYCHRO_REPLICAS: `psychrod:${port}`,
    };
    const proxy = await startOn(front, ["/usr/sbin/haproxy", "-db", "-f", join(root, "deploy/haproxy.cfg")], { env });
    let running = true;
    context.after(() => {
      running = false;
      replicas.forEach((replica) => replica.kill("SIGKILL"));
      resolver.close();
      return proxy.stop();
    });
    for (let tries = 0; tries < 100 && (await fetch(`${proxy.url}/readyz`)).status !== 200; tries++) await sleep(100);

    const lost = [];
    let sent = 0;
    const slowBody = JSON.stringify({ t: 25, rh: Array(20).fill(50), w: 0.009925738, fields: "twb" }); // keeps requests in flight
    const clients = Array.from({ length: 8 }, async (_, index) => {
      for (; running && sent < 1e6; sent++) {
        const asked =
          index % 4
            ? fetch(`${proxy.url}/wetbulb?t=25&rh=50`)
            : fetch(`${proxy.url}/batch`, { method: "POST", body: slowBody });
        const text = await asked.then((reply) => reply.text()).catch(String);
        if (!text.includes("17.8835")) lost.push(text);
      }
    });
    await Promise.all(HOSTS.map((host) => awaitTraffic(host, port)));
    replicas[0].kill("SIGTERM");
    assert.deepEqual(await once(replicas[0], "exit"), [0, null]);
    replicas[0] = start(HOSTS[0]);
    await awaitTraffic(HOSTS[0], port);
    replicas[1].kill("SIGKILL");
    await sleep(2500);
    running = false;
    await Promise.all(clients);
    context.diagnostic(`${sent} requests`);
    assert.deepEqual(lost, []);
  },
);
