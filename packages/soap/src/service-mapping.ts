import {
  checkMembers,
  type ContentMapping,
  mapElement,
  mapMember,
  type MemberMapping,
  type MessageShape,
  wireName,
  XmlScope,
} from '@samewire/codecs';
import {
  type Contract,
  ContractError,
  streamsOf,
  type Field,
  type FieldMap,
  type Operation,
  type QName,
} from '@samewire/core';

/** A contract with every ASMX default applied. The endpoint and its WSDL both follow it. */
export interface ServiceMapping {
  readonly contract: Contract;
  readonly name: string;
  readonly operations: readonly OperationMapping[];
  readonly literal: XmlScope;
  readonly encoded: XmlScope;
  /** The contract's global elements and attributes that no operation uses. */
  readonly declarations: readonly MemberMapping[];
}

export interface OperationMapping {
  /** The key in the contract: the message name. */
  readonly key: string;
  /** The WSDL operation's name, which overloads share. */
  readonly name: string;
  readonly source: Operation;
  readonly action: string;
  readonly binding: string;
  readonly style: 'document' | 'rpc';
  readonly scope: XmlScope;
  readonly request: MessageMapping;
  /** None for a one-way operation. */
  readonly response: MessageMapping | undefined;
}

export type MessageMapping = MessageShape;

export function mapService(contract: Contract): ServiceMapping {
  const name = contract.soap?.service ?? contract.name;
  const scopes = { literal: new XmlScope(), encoded: new XmlScope({ encoded: true }) };
  const operations = Object.entries(contract.operations).map(([key, operation]) => {
    try {
      return mapOperation(contract, key, operation, scopes);
    } catch (error) {
      if (!(error instanceof ContractError)) throw error;
      throw new ContractError(`${contract.name}.${key}: ${error.message}`, { cause: error });
    }
  });
  const used = new Set(operations.map((operation) => operation.scope));
  for (const scope of used.size > 0 ? used : [scopes.literal]) {
    const namespace = typeNamespace(contract, contract.namespace, scope);
    for (const type of contract.knownTypes) scope.type(type, namespace);
  }
  const declarations = contract.declarations.map((field) => {
    if (!field.xml.name) throw new ContractError(`${contract.name}: a declaration needs xml.name.`);
    const global: Field = { ...field, xml: { ...field.xml, form: 'qualified' } };
    return mapMember(scopes.literal, field.xml.name, global, { namespace: contract.namespace });
  });
  return { contract, name, operations, ...scopes, declarations };
}

function mapOperation(
  contract: Contract,
  key: string,
  source: Operation,
  scopes: Record<'literal' | 'encoded', XmlScope>,
): OperationMapping {
  const soap = { ...contract.soap, ...source.soap };
  const style = soap.style ?? 'document';
  const rpc = style === 'rpc';
  const scope = scopes[soap.use ?? (rpc ? 'encoded' : 'literal')];
  const bare = !rpc && soap.parameters === 'bare';
  if (source.raw) throw new ContractError('ASMX has no raw messages. Serve it with wcf().');
  if (streamsOf(source)) {
    throw new ContractError(
      'ASMX cannot carry a stream. Use t.bytes, serve it with wcf(), or leave it out with subset().',
    );
  }
  const messageName = source.name ?? key;
  const name = soap.name ?? messageName;
  const home = source.declaredIn?.namespace ?? contract.namespace;
  const types = typeNamespace(contract, home, scope);

  const message = (
    fields: FieldMap,
    headers: FieldMap,
    element: string,
    namespace = rpc || (bare && scope.encoded) ? home : types,
  ): MessageMapping => {
    const place = {
      // Types are found in the encoded namespace, although rpc parameters stand in none.
      namespace: scope.encoded ? types : namespace,
      unqualified: rpc || (scope.encoded && !bare),
    };
    const members = [...fields].map(([key, field]) => mapMember(scope, key, field, place));
    checkMembers('its parameters', members, false);
    if (bare && members.some((member) => member.role !== 'content')) {
      throw new ContractError('a bare message has no element for an attribute to stand on.');
    }
    return {
      wrapper: bare ? undefined : { name: wireName(element), namespace },
      members,
      headers: [...headers].map(([key, field]) =>
        mapElement(scope, key, field, { namespace: types, nillable: false }),
      ),
    };
  };

  const requestElement = soap.requestElement ?? (rpc ? name : messageName);
  const responseElement =
    soap.responseElement ?? `${rpc && !scope.encoded ? name : messageName}Response`;
  const request = message(
    source.input,
    source.requestHeaders,
    requestElement,
    soap.requestNamespace,
  );
  const response = source.oneWay
    ? undefined
    : message(
        outputs(messageName, source),
        source.responseHeaders,
        responseElement,
        soap.responseNamespace,
      );
  return {
    key,
    name: wireName(name),
    source,
    action: source.action ?? joinNamespace(home, messageName),
    binding: soap.binding ?? `${contract.soap?.service ?? contract.name}Soap`,
    style,
    scope,
    request,
    response,
  };
}

function outputs(key: string, { output, out }: Operation): FieldMap {
  if (!output) return out;
  const result: Field = { ...output, xml: { name: `${key}Result`, ...output.xml } };
  return new Map([['result', result], ...out]);
}

/** .NET keeps literal and encoded types apart: those that are not the service's default move. */
export function typeNamespace(contract: Contract, namespace: string, scope: XmlScope): string {
  const { use, style } = contract.soap ?? {};
  const encodedByDefault = (use ?? (style === 'rpc' ? 'encoded' : 'literal')) === 'encoded';
  if (scope.encoded === encodedByDefault) return namespace;
  return joinNamespace(namespace, scope.encoded ? 'encodedTypes' : 'literalTypes');
}

export function joinNamespace(namespace: string, name: string): string {
  return namespace.endsWith('/') ? namespace + name : `${namespace}/${name}`;
}

/** The element that opens an operation's request, by which it can be found without an action. */
export function requestElementOf({ request }: OperationMapping): QName | undefined {
  if (request.wrapper) return request.wrapper;
  const [only, other] = request.members as readonly ContentMapping[];
  return other ? undefined : only?.elements[0];
}
