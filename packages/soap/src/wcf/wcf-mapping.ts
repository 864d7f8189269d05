import {
  checkMembers,
  type DataContract,
  DataContractScope,
  type DataContractShape,
  type DataElement,
  type ElementMapping,
  mapElement,
  mapMember,
  type MemberMapping,
  type MessageShape,
  wireName,
  XmlScope,
} from '@samewire/codecs';
import {
  answerFields,
  type Contract,
  checkNestedStreams,
  ContractError,
  streamKey,
  streamsOf,
  type FaultContract,
  type Field,
  type FieldMap,
  type MessageContractOptions,
  type Operation,
  type QName,
  type Type,
  type WcfFormat,
} from '@samewire/core';
import { joinNamespace } from '../service-mapping.js';
import type { StreamShape } from '../streams/stream-body.js';
import { defaultFaultName } from './fault-name.js';
import { headerItems } from './header-arrays.js';
import { isPrimitiveOperation } from './primitive-operation.js';

/** The types of all the contracts of one service, which has one description. */
export interface WcfScopes {
  readonly dataContracts: DataContractScope;
  readonly literal: XmlScope;
  readonly encoded: XmlScope;
}

/** A contract with every WCF default applied. Endpoint, client and WSDL all follow it. */
export interface WcfContractMapping {
  readonly contract: Contract;
  /** That of operations that name none. */
  readonly format: WcfFormat;
  /** Those of its known types that are in the DataContract format. */
  readonly knownDataContracts: readonly DataContract[];
  readonly operations: readonly WcfOperationMapping[];
  /** Its global elements and attributes that no operation uses. */
  readonly declarations: {
    readonly dataContract: readonly DataElement[];
    readonly xmlSerializer: readonly MemberMapping[];
  };
}

export interface WcfOperationMapping {
  readonly key: string;
  readonly name: string;
  readonly source: Operation;
  /** The contract that declares it, which for an inherited operation is the base. */
  readonly owner: QName;
  /** `*` takes every action that no other operation has. */
  readonly action: string;
  readonly replyAction: string;
  readonly style: 'document' | 'rpc';
  readonly request: WcfMessageMapping;
  /** None for a one-way operation. */
  readonly response: WcfMessageMapping | undefined;
  readonly faults: readonly WcfFaultMapping[];
}

/** In a response the result comes first, under the key `result`. */
export type WcfMessageMapping = {
  readonly options: MessageContractOptions;
  /** Where the body is a stream and nothing else. */
  readonly stream?: StreamShape | undefined;
} & (
  | ({ readonly format: 'dataContract' } & DataContractShape)
  | ({ readonly format: 'xmlSerializer'; readonly scope: XmlScope } & MessageShape)
  | { readonly format: 'raw' }
);

export type WcfFaultMapping = {
  readonly key: string;
  /** Its name in the WSDL. */
  readonly name: string;
  readonly action: string;
} & (
  | { readonly format: 'dataContract'; readonly detail: DataElement }
  | { readonly format: 'xmlSerializer'; readonly detail: ElementMapping }
);

/** The first contract's `dataContract` settings hold for all. */
export function wcfScopes(contracts: readonly Contract[]): WcfScopes {
  return {
    dataContracts: new DataContractScope(contracts.find((c) => c.dataContract)?.dataContract),
    literal: new XmlScope(),
    encoded: new XmlScope({ encoded: true }),
  };
}

/** `format` is for operations where neither they nor the contract name one. */
export function mapWcfContract(
  contract: Contract,
  scopes: WcfScopes,
  format: WcfFormat = 'dataContract',
): WcfContractMapping {
  checkNestedStreams(contract);
  const usual = contract.wcf?.format ?? format;
  const operations = Object.entries(contract.operations).map(([key, source]) => {
    try {
      return mapOperation(contract, key, source.wcf?.format ?? usual, scopes);
    } catch (error) {
      if (!(error instanceof ContractError)) throw error;
      throw new ContractError(`${contract.name}.${key}: ${error.message}`, { cause: error });
    }
  });
  const knownDataContracts = mapKnownTypes(contract, operations, usual, scopes);
  for (const [index, { key, action }] of operations.entries()) {
    const twin = operations.slice(0, index).find((other) => other.action === action);
    if (twin) {
      throw new ContractError(
        `${contract.name}: ${twin.key} and ${key} have the action ${action}.`,
      );
    }
  }
  const declarations = mapDeclarations(contract, usual, scopes);
  return { contract, format: usual, knownDataContracts, operations, declarations };
}

/** A URI template lets other parameters stand beside a stream, but an envelope has no such place. */
export function checkSoapStreams({ name, operations }: Contract): void {
  for (const [key, { input }] of Object.entries(operations)) {
    const stream = streamKey(input);
    if (stream === undefined || input.size === 1) continue;
    throw new ContractError(
      `${name}.${key}: in SOAP the stream ${stream} must be the only parameter. Make the others ` +
        'requestHeaders, or leave the operation out with subset().',
    );
  }
}

/** Where operations or their faults differ in format, a subtype takes that of its base. */
function mapKnownTypes(
  contract: Contract,
  operations: readonly WcfOperationMapping[],
  usual: WcfFormat,
  scopes: WcfScopes,
): DataContract[] {
  const used = new Set(
    operations.flatMap(({ request }) => ('scope' in request ? [request.scope] : [])),
  );
  const mixed = operations.some(({ request, faults }) =>
    [request, ...faults].some(({ format }) => format !== usual),
  );
  const holds = (scope: XmlScope | DataContractScope, type: Type): boolean =>
    type.kind === 'record' &&
    type.base !== undefined &&
    (scope.types.some(({ source }) => source === type.base) || holds(scope, type.base));
  const dataContracts: DataContract[] = [];
  for (const type of contract.knownTypes) {
    const asXml = mixed ? [...used].filter((scope) => holds(scope, type)) : [];
    const asData = mixed && holds(scopes.dataContracts, type);
    if (asData || (usual === 'dataContract' && asXml.length === 0)) {
      dataContracts.push(scopes.dataContracts.type(type));
    } else if (asXml.length === 0) asXml.push(...(used.size > 0 ? used : [scopes.literal]));
    for (const scope of asXml) scope.type(type, contract.namespace);
  }
  return dataContracts;
}

function mapDeclarations(contract: Contract, format: WcfFormat, scopes: WcfScopes) {
  const dataContract: DataElement[] = [];
  const xmlSerializer: MemberMapping[] = [];
  for (const field of contract.declarations) {
    const name = field.xml.name ?? field.dataContract?.name;
    if (!name) throw new ContractError(`${contract.name}: a declaration needs xml.name.`);
    // Data contracts have no attributes.
    if (format === 'dataContract' && field.role === 'element') {
      const namespace = field.xml.namespace ?? contract.namespace;
      dataContract.push(scopes.dataContracts.element(name, field, { namespace }));
    } else {
      const global: Field = { ...field, xml: { ...field.xml, form: 'qualified' } };
      const { namespace } = contract;
      xmlSerializer.push(mapMember(scopes.literal, name, global, { namespace }));
    }
  }
  return { dataContract, xmlSerializer };
}

function mapOperation(
  contract: Contract,
  key: string,
  format: WcfFormat,
  scopes: WcfScopes,
): WcfOperationMapping {
  const source = contract.operations[key]!;
  const owner = source.declaredIn ?? { name: contract.name, namespace: contract.namespace };
  const name = wireName(source.name ?? key);
  const stem = defaultAction(owner, name);
  const { style = 'document', use, parameters } = { ...contract.soap, ...source.soap };
  const rpc = style === 'rpc';
  const scope = scopes[use ?? 'literal'];
  const { namespace } = owner;

  function message(
    fields: FieldMap,
    declared: FieldMap,
    element: string,
    options: MessageContractOptions = {},
  ): WcfMessageMapping {
    if (source.raw) return { format: 'raw', options };
    const headers = headerItems(declared, options);
    const wrapperName = wireName(options.wrapperName ?? options.name ?? element);
    const wrapped = options.wrapped ?? (rpc || parameters !== 'bare');
    const wrapper = wrapped
      ? { name: wrapperName, namespace: options.wrapperNamespace ?? namespace }
      : undefined;
    const nameOf = (part: string) =>
      part === 'result' && source.output && fields !== source.input ? `${name}Result` : undefined;
    const stream = mapStream(fields, wrapper, nameOf);
    if (format === 'dataContract') {
      const part = (inBody: boolean) => (entry: [string, Field]) =>
        scopes.dataContracts.element(...entry, {
          name: inBody ? nameOf(entry[0]) : undefined,
          namespace: inBody && rpc ? '' : namespace,
        });
      const members = [...fields].map(part(true));
      const primitive = !streamsOf(source) && wrapped && isPrimitiveOperation(source);
      return {
        format,
        options,
        stream,
        primitive,
        wrapper,
        members,
        headers: [...headers].map(part(false)),
      };
    }
    const place = { namespace: wrapper?.namespace ?? namespace, unqualified: rpc };
    const members = [...fields].map(([part, field]) =>
      mapMember(scope, part, field, { ...place, name: nameOf(part) }),
    );
    checkMembers('its parameters', members, false);
    const mapped = [...headers].map((entry) => mapElement(scope, ...entry, { namespace }));
    return { format, options, stream, scope, wrapper, members, headers: mapped };
  }

  function mapStream(
    fields: FieldMap,
    wrapper: QName | undefined,
    nameOf: (part: string) => string | undefined,
  ): StreamShape | undefined {
    const part = streamKey(fields);
    if (part === undefined || fields.size > 1) return undefined;
    if (use === 'encoded')
      throw new ContractError('SOAP encoding cannot carry a stream; use literal.');
    const given = fields.get(part)!;
    const dataContract = format === 'dataContract' ? given.dataContract : given.xml;
    const field = { ...given, dataContract, required: true };
    const place = { name: nameOf(part), namespace: rpc ? '' : namespace };
    return { wrapper, part: scopes.dataContracts.element(part, field, place) };
  }

  function fault([faultKey, { detail, ...given }]: [string, FaultContract]): WcfFaultMapping {
    const naming = (type: QName) => {
      const faultName = wireName(given.name ?? defaultFaultName(detail.type, type.name));
      return { key: faultKey, name: faultName, action: given.action ?? stem + faultName };
    };
    // As in WCF, a detail is a data contract unless the operation is `SupportFaults`.
    if (format === 'dataContract' || !source.wcf?.xmlSerializerFaults) {
      const root = scopes.dataContracts.root(faultKey, detail);
      const element = {
        name: given.elementName ?? given.name ?? root.name,
        namespace: given.namespace ?? root.namespace,
      };
      return { ...naming(root.type), format: 'dataContract', detail: { ...root, ...element } };
    }
    const type = scopes.literal.type(detail.type, namespace);
    const place = {
      name: given.elementName ?? given.name ?? type.name,
      namespace: given.namespace ?? namespace,
    };
    return { ...naming(type), format, detail: mapElement(scopes.literal, faultKey, detail, place) };
  }

  const { wcf } = source;
  const outputs = answerFields(source);
  return {
    key,
    name,
    source,
    owner,
    action: source.action ?? stem,
    replyAction: wcf?.replyAction ?? `${stem}Response`,
    style,
    request: message(source.input, source.requestHeaders, name, wcf?.request),
    response: source.oneWay
      ? undefined
      : message(outputs, source.responseHeaders, `${name}Response`, wcf?.response),
    faults: [...source.faults].map(fault),
  };
}

function defaultAction({ name, namespace }: QName, operation: string): string {
  const path = `${wireName(name)}/${operation}`;
  return namespace === '' ? `urn:${path}` : joinNamespace(namespace, path);
}
