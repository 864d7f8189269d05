import { asmx, type AsmxScriptOptions } from '@samewire/asmx';
import { contract, type Field, type Operation, t, type Type } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { mapService } from '@samewire/soap';
import { defined, definedIfAny, unless } from '@samewire/wsdl';
import { attribute, givenName, has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { TypeId } from '../facts/facts.js';
import { clrNamespace, shortName } from '../facts/source.js';
import {
  buildContract,
  type BuiltContract,
  type Candidate,
  typesOf,
} from '../services/operations.js';
import { plainName } from '../services/signatures.js';
import type { Mappers } from '../types/mappers.js';
import { typesBelow } from '../types/type-mapper.js';
import { rootOf } from '../types/xml-parameters.js';
import type { XmlTypes } from '../types/xml-types.js';
import { type AsmxClass, asmxOperation, styleOf, typesFor } from './asmx-operation.js';
import { webMethods } from './web-methods.js';

export interface AsmxContract extends BuiltContract {
  /** The endpoint's option: off unless it is a `[ScriptService]` or a page. */
  readonly script: false | AsmxScriptOptions;
}

/** The contract of a web service's class, or of a page's static methods. */
export function asmxContract(mappers: Mappers, id: TypeId, isPage: boolean): AsmxContract {
  const { source } = mappers;
  const lineage = source.lineage(id);
  const type = source.type(id);
  const inherited = (name: string) => lineage.map((each) => attribute(each, name)).find(Boolean);
  const own = attribute(type, 'WebService');
  const [rpc, document] = [inherited('SoapRpcService'), inherited('SoapDocumentService')];
  const service: AsmxClass = {
    mappers,
    lineage,
    style: styleOf(rpc, document),
    isScript: isPage || lineage.some((each) => has(each, 'ScriptService')),
  };
  const methods = webMethods(source, id, isPage);
  const candidates = methods.map((method): Candidate => {
    const { declared, implemented } = method;
    const key = givenName(declared, 'WebMethod', 'messageName') ?? plainName(source, declared);
    return { key, declared, implemented, build: () => asmxOperation(service, key, method) };
  });

  const owners = [...lineage, ...methods.map(({ declared }) => declared)];
  const generated = owners.flatMap((each) => mappers.script.included(each, 'GenerateScriptType'));
  const routing = (rpc ?? document)?.word('routingStyle');
  const assemble = (operations: Record<string, Operation>) => {
    const all = Object.values(operations);
    const formats = new Set(
      all.map(({ soap }) => typesFor(service, { ...service.style, ...soap })),
    );
    const knownTypes = [...formats].flatMap((types) => {
      const included = [...owners.flatMap((each) => types.included(each)), ...generated];
      return [...included, ...types.knownTypes([...all.flatMap(typesOf), ...included])];
    });
    const options = defined({
      namespace: own?.text('namespace'),
      doc: own?.text('description') || undefined,
      ...commentOf(type),
      knownTypes,
      declarations: rootsOf(typesFor(service, {}), all),
      soap: definedIfAny({
        service: unless(own?.text('name') || undefined, shortName(type)),
        ...service.style,
        style: unless(service.style.style, 'document'),
        routing: routing === 'requestElement' ? ('element' as const) : undefined,
      }),
    });
    return contract(shortName(type), options, operations);
  };
  const built = buildContract(candidates, assemble, (each) => {
    if (service.isScript) asmx('/Service.asmx', implement(each, {}), { script: true });
    else mapService(each);
  });
  const script = service.isScript && scriptOptions(mappers, id, built, generated);
  return { ...built, script };
}

/** The `[XmlRoot]`s of results, which are the roots of answers to GET and POST. */
function rootsOf(types: XmlTypes, operations: readonly Operation[]): Field[] {
  const results = new Set(operations.flatMap(({ output }) => output?.type ?? []));
  return [...results].flatMap((type) => {
    const id = types.idOf(type);
    const root = id === undefined ? undefined : rootOf(types, id);
    if (!root) return [];
    const { nullable, name, namespace } = root;
    return t.field(nullable ? t.nullable(type) : type, { xml: defined({ name, namespace }) });
  });
}

/** The CLR names that the script proxy and `__type` show. */
function scriptOptions(
  { source, script }: Mappers,
  id: TypeId,
  { contract: { operations, knownTypes } }: BuiltContract,
  generated: readonly Type[],
): AsmxScriptOptions {
  const home = clrNamespace(source.type(id));
  const named = (types: readonly Type[]) =>
    types.flatMap((type) => (type.kind === 'record' || type.kind === 'enum' ? type : []));
  const all = named(typesBelow([...Object.values(operations).flatMap(typesOf), ...knownTypes]));
  const typeNames = all.flatMap((type) => {
    const own = script.idOf(type);
    const full = own === undefined ? undefined : source.type(own).name;
    const usual = home ? `${home}.${type.name}` : type.name;
    return full === undefined || full === usual ? [] : [[type.name, full] as const];
  });
  const generateTypes = named(generated).filter((type) => all.includes(type));
  return defined({
    clrNamespace: home || undefined,
    typeNames: definedIfAny(Object.fromEntries(typeNames)),
    generateTypes: generateTypes.length > 0 ? generateTypes.map(({ name }) => name) : undefined,
  });
}
