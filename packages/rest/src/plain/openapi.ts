import {
  isRequired,
  type JsonSchema,
  JsonSchemas,
  plainHeaderName,
  type PlainRoute,
  problemType,
  type UrlParameter,
  urlForm,
} from '@samewire/codecs';
import {
  answerFields,
  type Field,
  type FieldMap,
  type Operation,
  streamKey,
  streamsOf,
} from '@samewire/core';
import { accessFault } from '@samewire/runtime';
import { transactionHeader } from '@samewire/runtime';
import type { About } from '../help/help-model.js';
import { pathParts } from '../help/path-parts.js';
import type { RestSettings } from './options.js';
import type { OperationRoute, RoutedService } from './routes.js';

const string = { type: 'string' };
const json = (schema: JsonSchema) => ({ content: { 'application/json': { schema } } });
const raw = { content: { 'application/octet-stream': {} } };

const securitySchemes: Partial<Record<string, object>> = {
  basic: { type: 'http', scheme: 'basic' },
  bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
  negotiate: { type: 'http', scheme: 'negotiate' },
  certificate: { type: 'mutualTLS' },
};

/** An OpenAPI 3.1 document, whose `servers` the caller fills in. */
export function openApiDocument(
  about: About,
  services: readonly RoutedService[],
  authentication: RestSettings['authentication'],
): object {
  const kinds = authentication?.map(({ kind }) => kind);
  const schemes = kinds?.filter((kind) => kind !== 'anonymous');
  const proved = schemes?.map((kind) => ({ [kind]: [] }));
  const isOptional = kinds?.includes('anonymous');
  const schemas = new JsonSchemas(services.map(({ service }) => service.contract));
  const paths = new Paths();
  const ids = new Set<string>();
  for (const { name, routes, service } of services) {
    for (const route of routes) {
      const { key, operation } = route.codec.route;
      const stem = (services.length > 1 ? `${name}_` : '') + (operation.name ?? key);
      let operationId = stem;
      for (let count = 2; ids.has(operationId); count++) operationId = `${stem}${count}`;
      ids.add(operationId);
      paths.add(route, operationId, (names) => ({
        operationId,
        tags: [name],
        summary: operation.name ?? key,
        description: operation.doc,
        parameters: parametersOf(schemas, route.codec.route, names),
        requestBody: bodyOf(schemas, route.codec.route),
        responses: responsesOf(schemas, operation),
        security: isOptional && accessFault(service, key, undefined) ? proved : undefined,
      }));
    }
  }
  const tags = new Map(services.map(({ name, service }) => [name, service.contract.doc]));
  return {
    openapi: '3.1.0',
    info: about,
    servers: [],
    tags: [...tags].map(([name, description]) => ({ name, description })),
    paths: Object.fromEntries(paths.items),
    // An empty requirement says that a caller may also bring nothing.
    security: isOptional ? [...proved!, {}] : proved,
    components: {
      schemas: schemas.components(),
      securitySchemes:
        schemes && Object.fromEntries(schemes.map((kind) => [kind, securitySchemes[kind]])),
    },
  };
}

/** OpenAPI has one entry for a path however its variables are named, and one for each method. */
class Paths {
  readonly items = new Map<string, Record<string, object>>();
  readonly #names = new Map<string, readonly string[]>();

  add(
    { template, method }: OperationRoute,
    id: string,
    describe: (names: readonly string[]) => object,
  ) {
    const parts = pathParts(template);
    const spell = (names: readonly string[]) => {
      const left = [...names];
      return `/${parts.map((part) => (typeof part === 'string' ? part : `{${left.shift() ?? ''}}`)).join('')}`;
    };
    if (!this.#names.has(spell([]))) this.#names.set(spell([]), template.pathVariables);
    const names = this.#names.get(spell([]))!;
    const verb = method === '*' ? 'post' : method.toLowerCase();
    // Routes that differ only in their queries need keys that differ too.
    const path = spell(names) + (this.items.get(spell(names))?.[verb] ? `#${id}` : '');
    this.items.set(path, { ...this.items.get(path), [verb]: describe(names) });
  }
}

function parametersOf(schemas: JsonSchemas, route: PlainRoute, pathNames: readonly string[]) {
  const { template, parameters, operation } = route;
  const variable = ({ field, queryName }: UrlParameter, index: number) => {
    const schema = schemas.field(field, { nullable: false });
    return {
      name: queryName ?? pathNames[index],
      in: queryName === undefined ? 'path' : 'query',
      description: field.doc,
      required: queryName === undefined || isRequired(field),
      ...(urlForm(field) === 'json' ? json(schema) : { schema }),
    };
  };
  const literals = template.query.flatMap((part) => {
    if (part.variable !== undefined) return [];
    const schema = { ...string, const: part.literal, default: part.literal };
    return [{ name: part.name, in: 'query', required: true, schema }];
  });
  const headers = headersOf(schemas, operation.requestHeaders).map(([name, header, field]) => {
    return { name, in: 'header', required: field.required, ...header };
  });
  const all = [...parameters.map(variable), ...literals, ...headers, ...flowOf(operation)];
  return all.length > 0 ? all : undefined;
}

function flowOf({ transaction: { flow = 'notAllowed' } = {} }: Operation): object[] {
  if (flow === 'notAllowed') return [];
  const description = 'The transaction to run in: the id that POST /transactions gave.';
  const required = flow === 'mandatory';
  return [{ name: transactionHeader, in: 'header', description, required, schema: string }];
}

function headersOf(schemas: JsonSchemas, fields: FieldMap): [string, object, Field][] {
  return [...fields].map(([key, field]) => [
    plainHeaderName(key),
    { description: field.doc, ...json(schemas.field(field, { nullable: false })) },
    field,
  ]);
}

function bodyOf(schemas: JsonSchemas, { body, bare }: PlainRoute): object | undefined {
  if (body.size === 0) return undefined;
  if (streamKey(body) !== undefined) return { required: true, ...raw };
  const schema = bare ? schemas.field([...body.values()][0]!) : schemas.members(body);
  return { required: true, ...json(schema) };
}

function responsesOf(schemas: JsonSchemas, operation: Operation): object {
  const { output, out, oneWay, responseHeaders } = operation;
  const declared = headersOf(schemas, responseHeaders);
  const headers =
    declared.length > 0
      ? Object.fromEntries(declared.map(([name, each]) => [name, each]))
      : undefined;
  const result =
    out.size > 0 ? schemas.members(answerFields(operation)) : output && schemas.field(output);
  const isRaw = streamsOf(operation)?.response !== undefined;
  const success = result
    ? {
        200: {
          description: output?.doc ?? 'The result.',
          headers,
          ...(isRaw ? raw : json(result)),
        },
      }
    : oneWay
      ? { 202: { description: 'Accepted. The operation runs after this answer.' } }
      : { 204: { description: 'Done.', headers } };
  const content = { [problemType]: { schema: problemOf(schemas, operation) } };
  return { ...success, default: { description: 'A refusal or a fault.', content } };
}

function problemOf(schemas: JsonSchemas, { faults }: Operation): JsonSchema {
  const problem = schemas.named(problemSchema, 'Problem', () => problemSchema);
  if (faults.size === 0) return problem;
  const typed = [...faults].map(([name, { detail }]) => ({
    type: 'object',
    properties: { fault: { ...string, const: name }, value: schemas.field(detail) },
    required: ['fault', 'value'],
  }));
  const untyped = { type: 'object', properties: { fault: { not: {} } } };
  return { allOf: [problem, { oneOf: [untyped, ...typed] }] };
}

const problemSchema = {
  description: 'An error, as RFC 9457 describes it.',
  type: 'object',
  properties: {
    type: string,
    title: string,
    status: { type: 'integer' },
    detail: string,
    path: { ...string, description: 'Where a bad value stands in the request.' },
    code: { ...string, description: "A fault's code, such as Client or Server." },
    subcodes: { type: 'array', items: string },
    xml: { type: 'array', items: string, description: "A fault's XML detail." },
    kind: { ...string, description: "The kind of a transaction's fault, such as aborted." },
    fault: { ...string, description: 'The name of a declared fault.' },
    value: { description: 'The detail of a declared fault.' },
  },
  required: ['type', 'title', 'status', 'detail'],
};
