import { wireName } from '@samewire/codecs';
import { ContractError, type QName } from '@samewire/core';
import type { WcfContractMapping, WcfMessageMapping, WcfOperationMapping } from '@samewire/soap';
import { unusedName } from '../publish/description.js';
import { documentation, markup, type Markup } from '../publish/markup.js';
import { addDeclarations } from '../publish/publish-wsdl.js';
import type { Definitions, Writers } from './description.js';
import { faultPart, messageParts } from './message-parts.js';

/** What a binding needs to know of the port type that it binds. */
export interface PortType extends QName {
  readonly operations: readonly AbstractOperation[];
}

export interface AbstractOperation {
  readonly mapping: WcfOperationMapping;
  readonly input: AbstractMessage;
  readonly output: AbstractMessage | undefined;
}

export interface AbstractMessage {
  readonly mapping: WcfMessageMapping;
  /** Only a message contract has one. */
  readonly name: string | undefined;
  readonly message: QName;
  readonly partNames: readonly string[];
  readonly headers: readonly { readonly message: QName; readonly part: string }[];
}

/** Adds contracts to the WSDL of their namespace, with their messages and schemas. */
export class PortTypeWriter {
  readonly #writers: Writers;
  /** Operations share the message of a message contract, and heirs that of their base. */
  readonly #shared = new Map<string, QName>();

  constructor(writers: Writers) {
    this.#writers = writers;
  }

  add(wsdl: Definitions, mapping: WcfContractMapping): PortType {
    const { contract, knownDataContracts, declarations } = mapping;
    const { dataContracts, literal } = this.#writers;
    const name = wireName(contract.name);
    if (wsdl.portTypes.has(name)) {
      throw new ContractError(
        `Two different contracts are named ${name} in the namespace "${wsdl.namespace}". ` +
          'Use one contract on both endpoints, or give one another name or namespace.',
      );
    }
    for (const type of knownDataContracts) dataContracts.add(type);
    const added = mapping.operations
      .filter(hasOwnActions)
      .map((operation) => this.#operation(wsdl, name, operation));
    for (const element of declarations.dataContract) dataContracts.globalElement(element);
    addDeclarations(literal, declarations.xmlSerializer);

    const sections = added.map(({ section }) => section);
    const portType = markup('wsdl:portType', { name }, documentation(contract.doc), sections);
    wsdl.portTypes.set(name, portType);
    return { name, namespace: wsdl.namespace, operations: added };
  }

  #operation(wsdl: Definitions, portType: string, mapping: WcfOperationMapping) {
    const { name, owner, request, response } = mapping;
    const add = (message: WcfMessageMapping, direction: string): AbstractMessage => {
      const parts = messageParts(this.#writers, mapping, message);
      const own = message.options.name && wireName(message.options.name);
      const stem = own || `${portType}_${name}_${direction}Message`;
      const body = this.#message(wsdl, stem, parts.body, own || [owner, name, direction]);
      const headers = parts.headers.length
        ? this.#message(wsdl, `${body.name}_Headers`, parts.headers)
        : body;
      return {
        mapping: message,
        name: own || undefined,
        message: body,
        partNames: parts.body.map(nameOf),
        headers: parts.headers.map((part) => ({ message: headers, part: nameOf(part) })),
      };
    };
    const input = add(request, 'Input');
    const output = response && add(response, 'Output');
    const faults = mapping.faults.map((fault) => {
      const stem = `${portType}_${name}_${fault.name}_FaultMessage`;
      const message = this.#message(wsdl, stem, [faultPart(this.#writers, fault)]);
      return markup('wsdl:fault', { 'wsaw:Action': fault.action, name: fault.name, message });
    });

    const use = (tag: string, action: string, { name, message }: AbstractMessage) =>
      markup(tag, { 'wsaw:Action': action, name, message });
    const section = markup(
      'wsdl:operation',
      { name, parameterOrder: parameterOrder({ mapping, input, output }) },
      documentation(mapping.source.doc),
      use('wsdl:input', mapping.action, input),
      output && use('wsdl:output', mapping.replyAction, output),
      faults,
    );
    return { mapping, input, output, section };
  }

  #message(wsdl: Definitions, stem: string, parts: Markup[], origin: unknown = stem): QName {
    const key = JSON.stringify([wsdl.namespace, origin, parts]);
    let message = this.#shared.get(key);
    if (!message) {
      message = { name: unusedName(stem, wsdl.messages), namespace: wsdl.namespace };
      wsdl.messages.set(message.name, markup('wsdl:message', { name: message.name }, parts));
      this.#shared.set(key, message);
    }
    return message;
  }
}

/** WSDL cannot say "any action", so WCF leaves such an operation out. */
function hasOwnActions({ action, replyAction, response }: WcfOperationMapping): boolean {
  return action !== '*' && !(response && replyAction === '*');
}

function nameOf(part: Markup): string {
  return part.attributes['name'] as string;
}

function parameterOrder({ mapping, input, output }: AbstractOperation): string | undefined {
  if (mapping.style !== 'rpc' || mapping.source.raw || input.name || output?.name) return undefined;
  const outs = output?.partNames.slice(mapping.source.output ? 1 : 0) ?? [];
  return [...new Set([...input.partNames, ...outs])].join(' ') || undefined;
}
