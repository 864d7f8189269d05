import { dataContractNs, DataContractScope, ns } from '@samewire/codecs';
import {
  contract,
  type FaultDefinition,
  type Field,
  type MessageContractOptions,
  type Operation,
  operation,
  type QName,
  rawOperation,
  t,
  type WcfFormat,
} from '@samewire/core';
import { defaultFaultName, mapWcfContract, wcfScopes } from '@samewire/soap';
import { ImportError, type Warn } from '../../documents/import-error.js';
import { defined, definedIfAny, unless } from '../defined.js';
import { uniqueName } from '../unique-name.js';
import type { BoundFault, BoundMessage, BoundOperation } from '../wsdl/bound-operations.js';
import { resultOf } from '../wsdl/soap-operation.js';
import { defaultItemName } from '../xml-serializer/built-in-types.js';
import { isUntyped, type MessageImporter } from './messages.js';
import { actionOf } from './namespaces.js';
import { isStreamBody, withStream } from './streams.js';

export interface OperationSettings {
  readonly contract: QName;
  readonly key: string;
  readonly messages: MessageImporter;
  /** Where it is not the contract's. */
  readonly format: WcfFormat | undefined;
  readonly faults: MessageImporter;
  readonly xmlSerializerFaults: boolean;
  readonly warn: Warn;
}

type Fields = Record<string, Field>;
type Faults = Record<string, FaultDefinition>;

export function importWcfOperation(bound: BoundOperation, settings: OperationSettings): Operation {
  const { key, messages, warn } = settings;
  const { request, response, style } = bound;
  const action = bound.action || actionOf(request.at) || '';
  if ((actionOf(request.at) ?? action) !== action) {
    warn(bound.at, `${bound.name} has two actions. The binding's, ${action}, is the one in use.`);
  }
  // A callback's defaults are always those of the service contract that names it.
  const declaredIn = bound.isCallback ? undefined : declaringContract(bound, action, settings);
  const owner = declaredIn ?? settings.contract;
  const stem = defaultAction(owner, key);
  const replyAction = (response && actionOf(response.at)) ?? `${stem}Response`;
  const common = { action: unless(action, stem), doc: bound.doc, declaredIn };

  if (isUntyped(request) || isUntyped(response)) {
    const typed = [request, response].some((each) => each?.parts.length && !isUntyped(each));
    if (typed || bound.faults.length > 0) {
      warn(
        bound.abstract,
        `${key} handles whole messages, so its typed parts and faults are left out.`,
      );
    }
    const oneWay = response ? undefined : true;
    const messageParameter = isUntyped(request)
      ? unless(request.parts[0]!.name, 'request')
      : undefined;
    const wcf = defined({ replyAction, messageParameter });
    return rawOperation(defined({ ...common, action, oneWay, wcf }));
  }
  if (response && response.encoded !== request.encoded) {
    throw new ImportError(bound.at, `${bound.name} is literal one way and encoded the other.`);
  }

  const body = (message?: BoundMessage) => {
    const given = message ? messages.body(message, style, owner.namespace) : [];
    const members = request.encoded ? given : withStream(given);
    if (members.some(isStreamBody)) {
      warn(
        bound.at,
        `${key} has a Stream that is not a whole body, so it is held in memory as bytes.`,
      );
    }
    return members;
  };
  const headers = (message?: BoundMessage) =>
    (message?.headers ?? []).map(({ part, namespace }) => {
      const header = messages.part(part, owner.namespace, namespace);
      // WCF takes a message without a header, whatever the header's element allows.
      return { ...header, field: Object.freeze({ ...header.field, required: false }) };
    });
  const [inputs, outputs] = [body(request), body(response)];
  const result = resultOf(key, bound, inputs, outputs);
  const shape = (message: BoundMessage, name: string) =>
    messageOptions(bound, message, { name, namespace: owner.namespace }, messages);
  return operation<Fields, Field | undefined, Fields, Fields, Fields, Faults>(
    defined({
      input: messages.keyed(inputs),
      output: result && messages.named(result, `${key}Result`),
      out: messages.keyed(
        outputs.filter((member) => member !== result),
        result ? ['result'] : [],
      ),
      requestHeaders: messages.keyed(headers(request)),
      responseHeaders: messages.keyed(headers(response)),
      faults: importFaults(bound.faults, { stem, namespace: owner.namespace }, settings),
      oneWay: response ? undefined : true,
      ...common,
      soap: definedIfAny({
        style: unless(style, 'document'),
        use: request.encoded ? ('encoded' as const) : undefined,
      }),
      wcf: definedIfAny({
        format: settings.format,
        replyAction: unless(replyAction, `${stem}Response`),
        xmlSerializerFaults: settings.xmlSerializerFaults || undefined,
        request: shape(request, key),
        response: response && shape(response, `${key}Response`),
      }),
    }),
  );
}

/** Asking the model keeps WCF's defaults in one place. */
function defaultAction({ name, namespace }: QName, key: string): string {
  const probe = contract(name, { namespace }, { [key]: operation() });
  return mapWcfContract(probe, wcfScopes([])).operations[0]!.action;
}

/** A port type lists inherited operations as its own. Their action or namespace gives them away. */
function declaringContract(
  { request, style, name }: BoundOperation,
  action: string,
  { contract: own, key, messages }: OperationSettings,
): QName | undefined {
  const wrapper = style === 'rpc' || isUntyped(request) ? undefined : messages.wrapper(request);
  const usual = wrapper?.name === name && messageContractName(request) === undefined;
  const namespace = usual ? wrapper.namespace : (request.namespace ?? own.namespace);
  const named = { name: action.split('/').at(-2)?.replace(/^urn:/, '') || own.name, namespace };
  const owner = defaultAction(named, key) === action ? named : { name: own.name, namespace };
  return owner.name === own.name && owner.namespace === own.namespace ? undefined : owner;
}

/** WCF names a message after its operation, unless a `[MessageContract]` class describes it. */
function messageContractName({ at, name }: BoundMessage): string | undefined {
  return (
    at.attributes.get('name') ??
    (/_(In|Out)put(Callback)?Message\d*$/.test(name) ? undefined : name)
  );
}

function messageOptions(
  { style, name: operationName, request }: BoundOperation,
  message: BoundMessage,
  usual: QName,
  messages: MessageImporter,
): MessageContractOptions | undefined {
  const name = messageContractName(message);
  const rpcName = message === request ? operationName : `${operationName}Response`;
  const wrapper =
    style === 'rpc'
      ? { name: rpcName, namespace: message.namespace ?? usual.namespace }
      : messages.wrapper(message);
  if (!wrapper) return defined({ name, wrapped: false });
  return definedIfAny({
    name,
    wrapperName: unless(wrapper.name, name ?? usual.name),
    wrapperNamespace: unless(wrapper.namespace, usual.namespace),
  });
}

function importFaults(
  faults: readonly BoundFault[],
  usual: { stem: string; namespace: string },
  { faults: details, xmlSerializerFaults, warn }: OperationSettings,
): Faults {
  const keyed = new Map<string, FaultDefinition>();
  for (const { at, name: stated, parts } of faults) {
    const [part, other] = parts;
    if (!part?.element || other) {
      warn(at, `The fault ${stated} is left out: its message must have one part, an element.`);
      continue;
    }
    const { element } = part;
    const { type, required } = details.part(part, element.namespace).field;
    const root = xmlSerializerFaults
      ? { name: defaultItemName(type) ?? '', namespace: usual.namespace }
      : rootElement(type);
    const given = unless(stated, defaultFaultName(type, root.name));
    const typeName = 'name' in type ? type.name : undefined;
    const key = uniqueName(typeName ?? element.name, (candidate) => keyed.has(candidate));
    keyed.set(
      key,
      defined({
        detail: required ? t.required(type) : type,
        name: given,
        elementName: unless(element.name, given ?? root.name),
        namespace: unless(element.namespace, root.namespace),
        action: unless(actionOf(at), usual.stem + stated),
      }),
    );
  }
  return Object.fromEntries(keyed);
}

/** The element that the DataContract format gives a type as a document's root. */
function rootElement(type: Field['type']): QName {
  const shell = type.kind === 'record' ? { ...type, base: undefined, fields: new Map() } : type;
  const { name, namespace } = new DataContractScope().type(shell);
  return { name, namespace: namespace === ns.xsd ? dataContractNs.serialization : namespace };
}
