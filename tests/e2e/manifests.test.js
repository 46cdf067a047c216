// The Kubernetes manifests against the Kubernetes schemas, and Compose's file through Compose's own check.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse, parseAllDocuments } from "yaml";
import { binary, root } from "../support/service.js";

const objects = parseAllDocuments(readFileSync(join(root, "deploy/kubernetes/psychrod.yaml"), "utf8")).map((document) =>
  document.toJS(),
);

test("the Kubernetes objects fit their schemas", async () => {
  assert.deepEqual(
    objects.map(({ kind }) => kind),
    ["Deployment", "Service", "HorizontalPodAutoscaler", "PodDisruptionBudget"],
  );
  for (const object of objects) {
    const models = await import(`kubernetes-models/${object.apiVersion}`);
    new models[object.kind](object).validate();
  }
});

test("both deployments name this version, and only settings that exist", () => {
  const compose = parse(
    execFileSync("docker-compose", ["-f", join(root, "deploy/compose.yaml"), "config"], { encoding: "utf8" }),
  ).services.psychrod;
  const [container] = objects[0].spec.template.spec.containers;
  const help = execFileSync(binary, ["--help"], { encoding: "utf8" });
  for (const name of [...Object.keys(compose.environment), ...container.env.map(({ name }) => name)])
    assert.ok(help.includes(`(${name})`), name);
  const image = execFileSync(binary, ["--version"], { encoding: "utf8" }).trim().replace(" ", ":");
  assert.deepEqual([compose.image, container.image], [image, image]);
});
