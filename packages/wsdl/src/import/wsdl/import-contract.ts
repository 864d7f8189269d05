import { type Contract, contract, ContractError, type Operation, type Type } from '@samewire/core';
import { mapService } from '@samewire/soap';
import { ImportError, type Warn } from '../../documents/import-error.js';
import { defined, definedIfAny, unless } from '../defined.js';
import type { SchemaSet } from '../schema/schema-set.js';
import type { SharedTypes } from '../shared-types.js';
import { uniqueName } from '../unique-name.js';
import { TypeImporter } from '../xml-serializer/type-importer.js';
import { warnOfAsmxGaps } from './asmx-gaps.js';
import { type BoundOperation, boundOperations } from './bound-operations.js';
import { type Definitions, documentationOf } from './definitions.js';
import type { Endpoint, Protocol } from './endpoints.js';
import { checkHttpOperation, importHttpOperation } from './http-operations.js';
import { importLeftovers } from './leftovers.js';
import { componentOf, typeOfPart } from './parameters.js';
import { commonStyle, type ContractHead, defaultsOf, styleChanges } from './soap-defaults.js';
import { importSoapOperation, type PlannedOperation, planOperation } from './soap-operation.js';

export interface Sources {
  readonly definitions: Definitions;
  readonly schemas: SchemaSet;
  readonly shared: SharedTypes;
  readonly warn: Warn;
}

export function importContract(sources: Sources, endpoint: Endpoint, name: string): Contract {
  try {
    return build(sources, endpoint, name);
  } catch (cause) {
    if (!(cause instanceof Error) || cause.name !== ContractError.name) throw cause;
    throw new ImportError(endpoint.service.element, `cannot be served: ${cause.message}`, {
      cause,
    });
  }
}

function build(sources: Sources, endpoint: Endpoint, name: string): Contract {
  const { schemas, shared, warn } = sources;
  const soap = withoutTwins(operationsOf(sources, endpoint, ['soap11', 'soap12']), warn);
  const http = operationsOf(sources, endpoint, ['httpGet', 'httpPost']);
  const headerTypes = soap
    .flatMap(({ request, response }) => [...request.headers, ...(response?.headers ?? [])])
    .flatMap(({ part }) => typeOfPart(schemas, part) ?? []);
  const types = new TypeImporter(schemas, headerTypes, shared, warn);
  const plans = [...keysOf(soap)].map(([key, bound]) => planOperation(types, key, bound));
  const head = headOf(endpoint, name, plans);

  // A type that both uses share needs the literal settings, which SOAP encoding ignores.
  const imported = new Map<string, Operation>();
  for (const encoded of [false, true]) {
    for (const plan of plans.filter(({ bound }) => bound.request.encoded === encoded)) {
      const twin = http.find(({ messageName }) => messageName === plan.bound.messageName);
      const operation = types.run(encoded, () => importSoapOperation(types, head, plan, twin));
      imported.set(plan.key, operation);
    }
  }
  const operations = new Map(plans.map(({ key }) => [key, imported.get(key)!]));
  for (const bound of http) {
    const twin = plans.find((plan) => plan.bound.messageName === bound.messageName);
    const key =
      twin?.key ??
      (operations.has(bound.name) && !hasOverloads(http, bound) ? bound.name : bound.messageName);
    if (!operations.has(key)) {
      operations.set(
        key,
        types.run(false, () => importHttpOperation(types, bound)),
      );
    }
    checkHttpOperation(types, bound, key);
  }

  const byKey = Object.fromEntries(operations);
  const { literal, encoded } = mapService(contract(name, head.options, byKey));
  const encodedNamespaces = new Set(encoded.types.map(({ namespace }) => namespace));
  const { globalTypes, declarations } = importLeftovers(types, {
    namespace: head.options.namespace,
    literalNamespace: defaultsOf(head, 'probe', { use: 'literal' }).typeNamespace,
    http: http
      .flatMap(({ request, response }) => [...request.parts, ...(response?.parts ?? [])])
      .flatMap((part) => componentOf(schemas, part) ?? []),
    isEncoded: (namespace) =>
      encodedNamespaces.has(namespace) ||
      (plans.length > 0 && plans.every(({ style }) => style.use === 'encoded')),
  });
  const reached = new Set<Type>([...literal.types, ...encoded.types].map(({ source }) => source));
  const knownTypes = globalTypes.filter(
    (type) => !reached.has(type) || (type.kind === 'record' && type.base),
  );
  const result = contract(name, { ...head.options, knownTypes, declarations }, byKey);
  mapService(result);
  return result;
}

function operationsOf({ definitions, warn }: Sources, { ports }: Endpoint, protocols: Protocol[]) {
  return protocols
    .flatMap((protocol) => ports.filter((port) => port.protocol === protocol))
    .flatMap((port) => {
      const operations = boundOperations(definitions, port, warn);
      warnOfAsmxGaps(port, operations, warn);
      return operations;
    });
}

/** An operation that several bindings offer is one operation, as its first binding has it. */
export function withoutTwins(operations: BoundOperation[], warn: Warn): BoundOperation[] {
  const firsts = new Map<object, BoundOperation>();
  const outline = ({ action, style, request, response }: BoundOperation) =>
    JSON.stringify([
      action,
      style,
      ...[request, response].map((message) => [
        message?.encoded,
        message?.headers.map(({ part }) => part.name),
      ]),
    ]);
  for (const operation of operations) {
    const first = firsts.get(operation.abstract);
    if (!first) firsts.set(operation.abstract, operation);
    else if (outline(first) !== outline(operation)) {
      warn(
        operation.at,
        `${operation.name} has another action, style or header here than in ` +
          `${first.port.binding.name}, whose settings serve for both.`,
      );
    }
  }
  return [...firsts.values()];
}

function hasOverloads(operations: BoundOperation[], { name, messageName }: BoundOperation) {
  return operations.some((other) => other.name === name && other.messageName !== messageName);
}

function keysOf(operations: BoundOperation[]): Map<string, BoundOperation> {
  const names = new Set(operations.map(({ name }) => name));
  const keyed = new Map<string, BoundOperation>();
  for (const operation of operations) {
    const wanted = hasOverloads(operations, operation) ? operation.messageName : operation.name;
    const taken = (key: string) => keyed.has(key) || (key !== operation.name && names.has(key));
    keyed.set(uniqueName(wanted, taken), operation);
  }
  return keyed;
}

function headOf({ service }: Endpoint, name: string, plans: PlannedOperation[]): ContractHead {
  const styles = plans.map(({ style }) => style);
  const actions = plans.map(({ bound }) => bound.action);
  const ambiguous = actions.includes('') || new Set(actions).size < actions.length;
  const soap = definedIfAny({
    service: unless(service.name, name),
    ...styleChanges(commonStyle(styles, service.name), {}, service.name),
    routing: ambiguous ? ('element' as const) : undefined,
  });
  const doc = documentationOf(service.element);
  return { name, options: defined({ namespace: service.namespace, doc, soap }) };
}
