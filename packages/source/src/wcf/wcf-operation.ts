import { DataContractScope, wireName } from '@samewire/codecs';
import {
  type FaultDefinition,
  type Field,
  type HttpMethod,
  type IsolationLevel,
  type Operation,
  operation,
  type QName,
  rawOperation,
  type WcfFormat,
  type WebOptions,
} from '@samewire/core';
import { defined, definedIfAny, unless } from '@samewire/wsdl';
import { type Attribute, attribute, attributes, has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { MethodFacts, TypeFacts, TypeId } from '../facts/facts.js';
import { readableName, shortName, type Source } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';
import { type Fields, signatureOf } from '../services/signatures.js';
import type { Mappers } from '../types/mappers.js';
import type { Slot } from '../types/xml-fields.js';
import {
  contractMessage,
  type Format,
  isMessageContract,
  type Message,
  parameterMessage,
} from './wcf-messages.js';

export interface WcfMethod {
  readonly key: string;
  readonly declared: MethodFacts;
  readonly implemented: MethodFacts;
  /** The interface or class that declares it, and the contract that gives it its action. */
  readonly owner: TypeFacts;
  readonly ownerName: QName;
  /** The service's `[ServiceBehavior]`. */
  readonly behavior: Attribute | undefined;
}

const messageClass = 'System.ServiceModel.Channels.Message';
const isolationLevels = /^(read|repeatable|serializable|snapshot)/;

/** The serializer of a method, which its contract's attribute chooses unless it has its own. */
export function formatOf(mappers: Mappers, method: MethodFacts, owner: TypeFacts) {
  const holder = [method, owner].find(
    (each) => has(each, 'XmlSerializerFormat') || has(each, 'DataContractFormat'),
  );
  const xml = attribute(holder, 'XmlSerializerFormat');
  const isEncoded = xml?.word('use') === 'encoded';
  const types: Format = xml ? mappers[isEncoded ? 'encoded' : 'literal'] : mappers.dataContract;
  const style = (xml ?? attribute(holder, 'DataContractFormat'))?.word<'rpc' | 'document'>('style');
  return { types, xml, soap: { style: unless(style, 'document'), isEncoded } };
}

/** `isXml` is the format of the contract that it goes into, if that has one. */
export function wcfOperation(
  mappers: Mappers,
  method: WcfMethod,
  { inherited, isXml }: { readonly inherited: boolean; readonly isXml: boolean | undefined },
): Operation {
  const { source } = mappers;
  const { key, declared, implemented, owner } = method;
  const given = attribute(declared, 'OperationContract')!;
  const siblings = (owner.methods ?? []).map((each) => source.method(each));
  const signature = signatureOf(source, declared, siblings);
  const { inputs, outputs } = signature;
  const web = webOptions(attribute(declared, 'WebGet'), attribute(declared, 'WebInvoke'));
  const oneWay = given.flag('isOneWay') || undefined;
  const settings = defined({
    oneWay,
    initiating: unless(given.flag('isInitiating'), true),
    terminating: given.flag('isTerminating') || undefined,
    transaction: transactionOf(method),
    declaredIn: inherited ? method.ownerName : undefined,
    ...commentOf(declared.doc === undefined ? implemented : declared),
  });
  const [action, replyAction] = [given.text('action'), given.text('replyAction')];

  const takesMessage = inputs.some(({ type }) => type === messageClass);
  const givesMessage = signature.result?.type === messageClass;
  if (!web && (takesMessage || givesMessage)) {
    if (inputs.length > Number(takesMessage) || (signature.result && !givesMessage)) {
      throw new Unsupported('it has a Message one way and typed values the other');
    }
    const usual = actionOf(method.ownerName, key);
    const wcf = defined({
      replyAction: replyAction ?? `${usual}Response`,
      messageParameter: unless(inputs[0]?.name, 'request'),
    });
    return rawOperation({ ...settings, action: action ?? usual, wcf });
  }

  // On webHttp a Message is a body of any form, as a stream is.
  const asStream = <Each extends Slot>(slot: Each): Each =>
    slot.type === messageClass ? { ...slot, type: 'System.IO.Stream' } : slot;
  const result = signature.result && asStream({ ...signature.result, name: `${key}Result` });
  const { types, xml, soap } = formatOf(mappers, declared, owner);
  const typed = [inputs[0], result].map((slot) => isMessageContract(source, slot) && slot.type);
  const empty: Message = { body: {}, headers: {}, options: { wrapped: false } };
  const [request, response] = typed.some(Boolean)
    ? typed.map((id, index) => (id ? contractMessage(types, id, index === 1) : empty))
    : [parameterMessage(types, inputs.map(asStream)), parameterMessage(types, outputs, result)];
  const format: WcfFormat = xml ? 'xmlSerializer' : 'dataContract';
  const xmlSerializerFaults = xml?.flag('supportFaults') || undefined;
  return operation<Fields, Field | undefined, Fields, Fields, Fields, Faults>(
    defined({
      input: request!.body,
      output: response!.result,
      out: response!.body,
      requestHeaders: request!.headers,
      responseHeaders: response!.headers,
      faults: faultsOf(mappers, method, xmlSerializerFaults === true),
      action,
      ...settings,
      soap: definedIfAny({
        style: soap.style,
        use: soap.isEncoded ? ('encoded' as const) : undefined,
      }),
      wcf: definedIfAny({
        format: isXml === Boolean(xml) ? undefined : format,
        replyAction,
        xmlSerializerFaults,
        request: request!.options,
        response: oneWay ? undefined : response!.options,
      }),
      web,
    }),
  );
}

export function actionOf({ name, namespace }: QName, key: string): string {
  const path = `${wireName(name)}/${wireName(key)}`;
  return namespace === '' ? `urn:${path}` : `${namespace.replace(/\/$/, '')}/${path}`;
}

/** What WCF calls a type in the names of contracts and faults: `IStoreOf_Order`. */
export function wcfName(source: Source, id: TypeId): string {
  const type = source.type(id);
  if (type.element) return `ArrayOf${wcfName(source, type.element)}`;
  const parts = (type.arguments ?? []).map((each) => `_${wcfName(source, each)}`);
  return shortName(type) + (parts.length > 0 ? `Of${parts.join('')}` : '');
}

function webOptions(get?: Attribute, invoke?: Attribute): WebOptions | undefined {
  const given = get ?? invoke;
  if (!given) return undefined;
  return defined<WebOptions>({
    method: get ? 'GET' : ((given.text('method') ?? 'POST').toUpperCase() as HttpMethod),
    uriTemplate: given.text('uriTemplate'),
    bodyStyle: given.word('bodyStyle'),
    requestFormat: given.word('requestFormat'),
    responseFormat: given.word('responseFormat'),
  });
}

function transactionOf({ declared, implemented, behavior }: WcfMethod) {
  const flow = [declared, implemented].map((each) => attribute(each, 'TransactionFlow'));
  const scope = attribute(implemented, 'OperationBehavior')?.flag('transactionScopeRequired');
  const level = scope ? behavior?.word<IsolationLevel>('transactionIsolationLevel') : undefined;
  return definedIfAny({
    flow: unless(
      flow.find(Boolean)?.word<'notAllowed' | 'allowed' | 'mandatory'>('transactions'),
      'notAllowed',
    ),
    scope: scope || undefined,
    isolation: isolationLevels.test(level ?? '') ? level : undefined,
  });
}

type Faults = Record<string, FaultDefinition>;

function faultsOf(mappers: Mappers, { declared, ownerName }: WcfMethod, asXml: boolean): Faults {
  const { source, dataContract, literal } = mappers;
  const faults = attributes(declared, 'FaultContract').map((given) => {
    const id = given.type('detailType')!;
    const detail = asXml ? literal.type(id) : dataContract.type(id);
    const stated = given.text('name');
    const usual = { detail, action: given.text('action') };
    const key = readableName(source, id);
    if (stated !== undefined) {
      const namespace = given.text('namespace') ?? ownerName.namespace;
      return [key, defined({ ...usual, name: stated, namespace })] as const;
    }
    // The fault is named after the CLR type, and its element after the type's contract.
    const own = asXml ? undefined : dataContract.writesItself(id) && dataContract.wireName(id);
    const shell =
      detail.kind === 'record' ? { ...detail, base: undefined, fields: new Map() } : detail;
    const element = asXml
      ? (literal.naming(id).name ?? key)
      : (own || new DataContractScope().type(shell)).name;
    const isUsual = detail.kind === 'primitive' || (!own && element === wcfName(source, id));
    const naming = isUsual ? {} : { name: `${wcfName(source, id)}Fault`, elementName: element };
    const namespace = own ? own.namespace : undefined;
    return [key, defined({ ...usual, ...naming, namespace })] as const;
  });
  return Object.fromEntries(faults);
}
