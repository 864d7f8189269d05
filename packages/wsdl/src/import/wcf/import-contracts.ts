import {
  type Contract,
  contract,
  type Operation,
  reachableTypes,
  type Type,
  type WcfFormat,
} from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { annotation } from '../data-contract/annotations.js';
import { ContractImporter } from '../data-contract/contract-importer.js';
import { isInfrastructure } from '../data-contract/shapes.js';
import { defined, unless } from '../defined.js';
import type { SchemaNode } from '../schema/schema-node.js';
import { serializerOf, type Serializers } from '../serializers.js';
import { uniqueName } from '../unique-name.js';
import { type BoundOperation, boundOperations } from '../wsdl/bound-operations.js';
import { type Definition, documentationOf } from '../wsdl/definitions.js';
import type { Port } from '../wsdl/endpoints.js';
import { type Sources, withoutTwins } from '../wsdl/import-contract.js';
import { declare } from '../wsdl/leftovers.js';
import { typeOfPart } from '../wsdl/parameters.js';
import { isEncodedArray } from '../xml-serializer/complex-types.js';
import { TypeImporter } from '../xml-serializer/type-importer.js';
import { dataContractDeclaration, unusedDeclarations } from './declarations.js';
import { allPartsOf, chooseFormats, typesBehind } from './formats.js';
import { importWcfOperation } from './import-operation.js';
import { dataContractMessages, xmlSerializerMessages } from './messages.js';
import { sessionBoundsOf, sessionModeOf } from './sessions.js';

/** A contract for each port type. `services` holds the ports of each service. */
export function importWcfContracts(
  sources: Sources,
  services: readonly (readonly Port[])[],
  serializers: Serializers,
): Map<Definition, Contract> {
  const { definitions, schemas, shared, warn } = sources;
  const ports = services.flat();
  const portTypes = new Map(
    [...new Set(ports.map(({ portType }) => portType))].map((portType) => {
      const own = ports.filter((port) => port.portType === portType);
      const bound = own.flatMap((port) =>
        boundOperations(definitions, port, warn, { callbacks: true }),
      );
      return [portType, withoutTwins(bound, warn)];
    }),
  );
  const all = [...portTypes.values()].flat();
  const formats = chooseFormats(schemas, all, ({ port }) =>
    serializerOf(serializers, port.portType.name),
  );
  warnOfSurrogates(sources);
  const headerTypes = all
    .flatMap(({ request, response }) => [...request.headers, ...(response?.headers ?? [])])
    .flatMap(({ part }) => typeOfPart(schemas, part) ?? []);
  const xmlTypes = new TypeImporter(schemas, headerTypes, shared, warn);
  const dataTypes = new ContractImporter(schemas, shared, warn);
  const messages = {
    dataContract: dataContractMessages(dataTypes),
    xmlSerializer: xmlSerializerMessages(xmlTypes),
  };
  const run = <Result>(encoded: boolean, action: () => Result) =>
    dataTypes.run(() => xmlTypes.run(encoded, action));

  function usualFormat(operations: readonly BoundOperation[]): WcfFormat {
    const used = new Set(operations.map(formats.of));
    return used.has('xmlSerializer') && !used.has('dataContract')
      ? 'xmlSerializer'
      : 'dataContract';
  }

  function importOperations(
    head: Definition,
    operations: readonly BoundOperation[],
    usual: WcfFormat,
  ) {
    const byKey = new Map<string, Operation>();
    for (const bound of operations) {
      if (byKey.has(bound.name)) {
        throw new ImportError(
          bound.abstract,
          `WCF has no overloads, but ${bound.name} is here twice.`,
        );
      }
      const format = formats.of(bound) ?? usual;
      const xmlSerializerFaults = formats.hasXmlSerializerFaults(bound);
      const settings = {
        contract: head,
        key: bound.name,
        messages: messages[format],
        format: unless(format, usual),
        faults: messages[xmlSerializerFaults ? 'xmlSerializer' : 'dataContract'],
        xmlSerializerFaults,
        warn,
      };
      const imported = run(bound.request.encoded, () => importWcfOperation(bound, settings));
      const bounds = sessionBoundsOf(bound.abstract);
      const applies = !bound.isCallback && sessionModeOf(head.element) === 'required';
      if (!applies && Object.keys(bounds).length > 0) {
        warn(
          bound.abstract,
          `isInitiating and isTerminating of ${bound.name} are left out: they apply only to what ` +
            'a client calls, in a contract that requires a session.',
        );
      }
      byKey.set(bound.name, applies ? Object.freeze({ ...imported, ...bounds }) : imported);
    }
    return Object.fromEntries(byKey);
  }

  const behind = (operations: readonly BoundOperation[]) =>
    typesBehind(schemas, operations.flatMap(allPartsOf));
  const inUse = behind(all);
  const spare = schemas
    .globals('type')
    .filter((node) => !inUse.has(node) && !isInfrastructure(node));
  const needsXmlSerializer = (node: SchemaNode) =>
    formats.xmlSerializerTypes.size > 0 &&
    [...schemas.reachedFrom([node])].some((type) => formats.xmlSerializerTypes.has(type));
  // Beside XmlSerializer bodies, faults are data contracts, and so is whatever leads to their types.
  const dataContractsInUse = new Set(
    [...inUse].filter((node) => !formats.xmlSerializerTypes.has(node)),
  );
  const needsDataContract = (node: SchemaNode) =>
    !needsXmlSerializer(node) &&
    [node, ...schemas.reachedFrom([node])].some((type) => dataContractsInUse.has(type));
  const usualFormats = new Set([...portTypes.values()].map(usualFormat));
  if (!usualFormats.has('dataContract')) {
    for (const node of spare.filter(needsDataContract)) {
      warn(node, 'This type is left out: nothing uses it, and its members are data contracts.');
    }
  }
  if (!usualFormats.has('xmlSerializer')) {
    for (const node of spare.filter(needsXmlSerializer)) {
      warn(node, 'This type is left out: nothing uses it, and its members are not data contracts.');
    }
  }
  // A service's contracts share their types, so one of them can hold those that none of them uses.
  const holders = services.map((own) => {
    const types = own.map(({ portType }) => portType);
    return types.find((each) => usualFormat(portTypes.get(each)!) === 'dataContract') ?? types[0];
  });

  const contracts = new Map<Definition, Contract>();
  const taken = (name: string) => [...contracts.values()].some((other) => other.name === name);
  for (const [portType, bound] of portTypes) {
    const name = uniqueName(portType.name, taken);
    if (name !== portType.name) {
      warn(
        portType.element,
        `Another port type has this name, so this one is published as ${name}.`,
      );
    }
    if (bound.length === 0) {
      warn(
        portType.element,
        `${name} has no operations. A WSDL leaves out one with Action="*": add that as a rawOperation().`,
      );
    }
    const format = usualFormat(bound);
    const sessionMode = sessionModeOf(portType.element);
    const calls = bound.filter(({ isCallback }) => !isCallback);
    const callbacks = bound.filter(({ isCallback }) => isCallback);
    const operations = importOperations({ ...portType, name }, calls, format);
    const callbackOperations = importOperations({ ...portType, name }, callbacks, format);
    const options = defined({
      namespace: portType.namespace,
      doc: documentationOf(portType.element),
      wcf: format === 'xmlSerializer' ? { format } : undefined,
    });
    const reached = new Set(
      reachableTypes(
        [operations, callbackOperations].map((each) => contract(name, { sessionMode }, each)),
      ),
    );
    const encoded = bound.length > 0 && bound.every(({ request }) => request.encoded);
    const importType = (node: SchemaNode): Type =>
      formats.xmlSerializerTypes.has(node) || (!inUse.has(node) && format === 'xmlSerializer')
        ? run(encoded || isEncodedArray(node), () => xmlTypes.type(node))
        : run(false, () => dataTypes.type(node));
    const holdsSpare =
      holders.includes(portType) || [...reached].some(({ kind }) => kind === 'object');
    const subtypesOf = (own: readonly BoundOperation[]) =>
      [...behind(own)].filter((node) => schemas.baseOf(node)).map(importType);
    const subtypes = subtypesOf(calls);
    const offered = spare.filter((node) => {
      if (needsXmlSerializer(node)) return format === 'xmlSerializer';
      return holdsSpare && (format === 'dataContract' || !needsDataContract(node));
    });
    const others = offered.map(importType).filter((type) => !reached.has(type));
    const knownTypes = [...subtypes, ...others].filter(canBeKnown);
    const unused = holders.includes(portType)
      ? unusedDeclarations(schemas, all.flatMap(allPartsOf))
      : [];
    const declarations = run(false, () =>
      unused.flatMap((node) =>
        format === 'xmlSerializer' && !needsDataContract(node)
          ? declare(xmlTypes, node, portType.namespace)
          : dataContractDeclaration(
              dataTypes,
              node,
              portType.namespace,
              formats.xmlSerializerTypes,
            ),
      ),
    );
    // A WSDL has no name for the callback contract, so it gets the one that svcutil would give it.
    const callback =
      callbacks.length === 0
        ? undefined
        : contract(
            `${name}Callback`,
            defined({
              ...options,
              doc: undefined,
              knownTypes: subtypesOf(callbacks).filter(canBeKnown),
            }),
            callbackOperations,
          );
    const duplex = defined({ sessionMode, callback });
    const whole = { ...options, ...duplex, knownTypes, declarations };
    contracts.set(portType, contract(name, whole, operations));
  }
  return contracts;
}

const canBeKnown = ({ kind }: Type) => kind !== 'dataSet' && kind !== 'dataTable';

/** One warning, since a surrogate often annotates every type and member of a service. */
function warnOfSurrogates({ schemas, warn }: Sources): void {
  const [first, ...others] = schemas.nodes.filter((node) => annotation(node, 'Surrogate'));
  if (!first) return;
  const more = others.length > 0 ? `, here and in ${others.length} more` : '';
  warn(
    first,
    `The custom data of a surrogate is not published${more}. Messages stay the same, but a proxy ` +
      'generator that reads that data will not find it.',
  );
}
