// The service's replies as its OpenAPI describes them. tests/structure/page-types.js generates "openapi".
import type { components, paths } from "openapi";

type Schemas = components["schemas"];
type JsonOf<Operation> = Operation extends { responses: { 200: { content: { "application/json": infer Body } } } }
  ? Body
  : Blob;
type ReplyOfPath<Path> = Path extends "/openapi.json"
  ? Description
  : Path extends "/table"
    ? Blob
    : Path extends keyof paths
      ? JsonOf<paths[Path] extends { post: object } ? paths[Path]["post"] : paths[Path]["get"]>
      : never;

/** What a relative address answers with: "state?t=25&rh=50" gives a State. */
export type Reply<Target> = Target extends `${infer Route}?${string}`
  ? ReplyOfPath<`/${Route}`>
  : Target extends string
    ? ReplyOfPath<`/${Target}`>
    : never;

export type Problem = Pick<Schemas["Problem"], "detail"> & Partial<Omit<Schemas["Problem"], "code">> & { code: string };
export type Outcome<Data> = { data: Data; problem?: undefined } | { data?: undefined; problem: Problem };

/** A refusal or a warning, as far as the page shows it. */
export type Remark = { detail: string; field?: string };

/** Any part of a reply that has numbers with error estimates. */
export type Estimated = Pick<Schemas["SolvedAir"], "error_estimate" | "uncertainty">;
export type Units = Record<string, string>;

export type State = Schemas["State"];
export type ZoneVerdict = Schemas["Zone"];
export type ProcessResult = Schemas["ProcessResult"];
export type SummaryAir = Schemas["SummaryAir"];
export type Detected = Schemas["Detected"];
export type Preview = Schemas["Preview"];
export type Exercise = Schemas["Exercises"]["problems"][number];
export type Working = Schemas["Working"];

// The parts of /openapi.json itself that the page reads.

export type UnitPair = { si: string; ip: string };

export interface Schema {
  $ref?: string;
  title?: string;
  description?: string;
  enum?: string[];
  allOf?: Schema[];
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  "x-aliases"?: string;
  "x-units"?: UnitPair;
  "x-companion"?: boolean;
  "x-names"?: string;
  "x-group"?: string;
  "x-needs-one-of"?: string[];
}

type Content = Record<string, { schema: Schema }>;

export interface Operation {
  summary: string;
  "x-example"?: string;
  parameters?: { name: string; schema?: Schema; content?: Content }[];
  requestBody?: { content: Content };
  responses: { 200: { content: Content } };
}

export interface Description {
  info: { title: string; version: string; description: string };
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
  "x-units": Record<string, string[]>;
  "x-usual-units": Record<string, string[]>;
}
