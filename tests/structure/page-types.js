// Writes the types of build-lint/psychrod's OpenAPI, against which the page's JavaScript is checked.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import openapiTypes, { astToString } from "openapi-typescript";
import { root, startService } from "../support/service.js";

const service = await startService();
const description = await (await fetch(`${service.url}/openapi.json`)).json();
await service.stop();
writeFileSync(join(root, "build-lint/openapi.d.ts"), astToString(await openapiTypes(description)));
