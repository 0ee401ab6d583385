/** Checks requests and replies against Netlify's own description of its API. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

interface Schema {
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema;
  readonly items?: Schema;
}

interface Parameter extends Pick<Schema, "type" | "enum"> {
  readonly name: string;
  readonly in: string;
  readonly required?: boolean;
  readonly schema?: Schema;
}

interface Described {
  readonly operationId: string;
  readonly consumes?: readonly string[];
  readonly parameters?: readonly Parameter[];
  readonly responses: Readonly<Record<string, { readonly schema?: Schema }>>;
}

interface Description {
  readonly basePath: string;
  readonly consumes: readonly string[];
  readonly paths: Readonly<Record<string, Record<string, Described> & Pick<Described, "parameters">>>;
}

/** Something that the description does not allow. */
class Mismatch extends Error {}

const FILE = join(__dirname, "../../../node_modules/@netlify/open-api/dist/swagger.json");
const DESCRIPTION: Description = JSON.parse(readFileSync(FILE, "utf8"));

/** A parameter is one step of the path, except for the path of a file, which the description has no way to mark. */
function patternOf(template: string): RegExp {
  const group = (_: string, name: string) => `(?<${name.replaceAll("-", "_")}>${/path$/.test(name) ? ".+" : "[^/]+"})`;
  return RegExp(`^${DESCRIPTION.basePath}${template.replace(/\{(.+?)\}/g, group)}$`);
}

export const OPERATIONS = Object.entries(DESCRIPTION.paths).flatMap(([template, { parameters = [], ...methods }]) =>
  Object.entries(methods).map(([method, described]) => ({
    id: described.operationId,
    method: method.toUpperCase(),
    pattern: patternOf(template),
    consumes: described.consumes ?? DESCRIPTION.consumes,
    parameters: [...parameters, ...(described.parameters ?? [])],
    responses: described.responses,
  })),
);

type Operation = (typeof OPERATIONS)[number];

/** Gives the operation, the parameters in its path, and the body if that is JSON. Throws a `Mismatch`. */
export function checkRequest(method: string, url: URL, contentType: string, body: Buffer) {
  const operation = OPERATIONS.find((it) => it.method === method && it.pattern.test(url.pathname));
  if (!operation) throw new Mismatch(`${method} ${url.pathname} is not a described operation`);
  checkQuery(operation, url.searchParams);
  const steps = Object.entries(operation.pattern.exec(url.pathname)?.groups ?? {});
  const path = Object.fromEntries(steps.map(([name, value]) => [name, decodeURIComponent(value)]));
  return { operation, path, json: checkBody(operation, contentType, body) };
}

/** Throws a `Mismatch`. Only an error may have a status that is not listed. */
export function checkReply({ id, responses }: Operation, status: number, body: unknown): void {
  const response = responses[status] ?? (status >= 400 ? responses.default : undefined);
  if (!response) throw new Mismatch(`${id} is not described as answering ${status}`);
  checkValue(body, response.schema ?? {}, `${id} reply`);
}

function checkQuery({ id, parameters }: Operation, query: URLSearchParams): void {
  for (const [name, text] of query) {
    const parameter = parameters.find((it) => it.in === "query" && it.name === name);
    if (!parameter) throw new Mismatch(`${id} query.${name} is not described`);
    const where = `${id} query.${name}`;
    const { type } = parameter;
    checkValue(type === "string" ? text : parseJson(text, where), { type, enum: parameter.enum }, where);
  }
}

function checkBody({ id, parameters, consumes }: Operation, contentType: string, body: Buffer): unknown {
  const schema = parameters.find((it) => it.in === "body")?.schema;
  if (!schema) {
    if (body.length > 0) throw new Mismatch(`${id} takes no body`);
    return undefined;
  }
  const [type = ""] = contentType.split(";");
  if (!consumes.includes(type)) throw new Mismatch(`${id} takes ${consumes.join(" or ")}, not "${type}"`);
  if (type !== "application/json") return undefined;
  const json = parseJson(String(body), `${id} body`);
  checkValue(json, schema, `${id} body`);
  return json;
}

function parseJson(text: string, where: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Mismatch(`${where} cannot be read`);
  }
}

function typesOf(value: unknown): string[] {
  if (value === null) return ["null"];
  if (Array.isArray(value)) return ["array"];
  return Number.isInteger(value) ? ["integer", "number"] : [typeof value];
}

/** Stricter than JSON Schema: where properties are listed, no others are allowed. */
function checkValue(value: unknown, schema: Schema, where: string): void {
  const { type, items, properties, additionalProperties, required = [] } = schema;
  if (type && !typesOf(value).includes(type)) throw new Mismatch(`${where} is not of type ${type}`);
  if (schema.enum && !schema.enum.includes(value)) throw new Mismatch(`${where} is not one of the described values`);
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) checkValue(item, items ?? {}, `${where}[${index}]`);
  } else if (typeof value === "object" && value !== null) {
    for (const name of required) if (!(name in value)) throw new Mismatch(`${where}.${name} is missing`);
    for (const [name, item] of Object.entries(value)) {
      const described = properties?.[name] ?? additionalProperties;
      if (properties && !described) throw new Mismatch(`${where}.${name} is not described`);
      checkValue(item, described ?? {}, `${where}.${name}`);
    }
  }
}
