import type { WcfScopes } from '@samewire/soap';
import type { Markup } from '../publish/markup.js';
import { type Remedies, SchemaSet } from '../publish/schema-set.js';
import { TypeWriter } from '../publish/type-writer.js';
import { DataContractWriter } from './data-contract-writer.js';
import type { PublishedWcfService } from './service.js';

/** The sections of the WSDL of one namespace. */
export interface Definitions {
  readonly namespace: string;
  /** The namespaces of the other WSDLs that it uses. */
  readonly imports: Set<string>;
  readonly policies: Markup[];
  readonly messages: Map<string, Markup>;
  readonly portTypes: Map<string, Markup>;
  readonly bindings: Map<string, Markup>;
  service?: Markup;
}

/** The writers of every format, which share the service's schemas. */
export interface Writers {
  readonly schemas: SchemaSet;
  readonly dataContracts: DataContractWriter;
  readonly literal: TypeWriter;
  readonly encoded: TypeWriter;
}

const remedies: Remedies = {
  element:
    'Two operations of one name in one namespace must have the same parameters, even in ' +
    'different contracts. Give one another name, or its contract another namespace, or set ' +
    'wcf.request.wrapperName and wcf.response.wrapperName. For a header, a fault or a part with ' +
    'no wrapper, give that another name or namespace.',
  attribute: 'Give them the same type, or one of them another xml.name or xml.namespace.',
  type:
    'One name cannot serve two formats, and the details of faults are data contracts unless ' +
    'wcf.xmlSerializerFaults is set. Give the type a dataContract.namespace or an xml.namespace.',
};

export function startWriters({ scopes, endpoints }: PublishedWcfService): Writers {
  const schemas = new SchemaSet(remedies);
  const knownTypes = endpoints.flatMap(({ contract: { contract } }) => [
    ...contract.knownTypes,
    ...(contract.callback?.knownTypes ?? []),
  ]);
  const writer = (scope: WcfScopes['literal']) => new TypeWriter(schemas, scope, [], knownTypes);
  return {
    schemas,
    dataContracts: new DataContractWriter(schemas, scopes.dataContracts),
    literal: writer(scopes.literal),
    encoded: writer(scopes.encoded),
  };
}

export function emptyDefinitions(namespace: string): Definitions {
  return {
    namespace,
    imports: new Set(),
    policies: [],
    messages: new Map(),
    portTypes: new Map(),
    bindings: new Map(),
  };
}
