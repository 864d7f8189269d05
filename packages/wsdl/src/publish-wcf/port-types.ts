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
  /** The request, and the response if there is one. */
  readonly messages: readonly AbstractMessage[];
}

export interface AbstractMessage {
  readonly mapping: WcfMessageMapping;
  /** As the service sees it, so the request of a callback is an output. */
  readonly direction: 'input' | 'output';
  /** Only a message contract has one. */
  readonly name: string | undefined;
  readonly message: QName;
  readonly partNames: readonly string[];
  readonly headers: readonly { readonly message: QName; readonly part: string }[];
}

interface Place {
  /** The port type's. */
  readonly name: string;
  readonly isCallback: boolean;
  readonly inSession: boolean;
}

/** Adds contracts to the WSDL of their namespace, with their messages and schemas. */
export class PortTypeWriter {
  readonly #writers: Writers;
  /** Operations share the message of a message contract, and heirs that of their base. */
  readonly #shared = new Map<string, QName>();

  constructor(writers: Writers) {
    this.#writers = writers;
  }

  add(wsdl: Definitions, mapping: WcfContractMapping, callback?: WcfContractMapping): PortType {
    const { contract } = mapping;
    const { dataContracts, literal } = this.#writers;
    const name = wireName(contract.name);
    if (wsdl.portTypes.has(name)) {
      throw new ContractError(
        `Two different contracts are named ${name} in the namespace "${wsdl.namespace}". ` +
          'Use one contract on both endpoints, or give one another name or namespace.',
      );
    }
    const { sessionMode = 'allowed' } = contract;
    const added = [mapping, ...(callback ? [callback] : [])].flatMap((side) => {
      for (const type of side.knownDataContracts) dataContracts.add(type);
      const place = { name, isCallback: side === callback, inSession: sessionMode === 'required' };
      const operations = side.operations
        .filter(hasOwnActions)
        .map((operation) => this.#operation(wsdl, place, operation));
      for (const element of side.declarations.dataContract) dataContracts.globalElement(element);
      addDeclarations(literal, side.declarations.xmlSerializer);
      return operations;
    });

    const usingSession = sessionMode === 'allowed' ? undefined : String(sessionMode === 'required');
    const portType = markup(
      'wsdl:portType',
      { 'msc:usingSession': usingSession, name },
      documentation(contract.doc),
      added.map(({ section }) => section),
    );
    wsdl.portTypes.set(name, portType);
    return { name, namespace: wsdl.namespace, operations: added };
  }

  #operation(wsdl: Definitions, place: Place, mapping: WcfOperationMapping) {
    const { name: portType, isCallback, inSession } = place;
    const { name, owner, request, response, source } = mapping;
    const add = (message: WcfMessageMapping, isRequest: boolean): AbstractMessage => {
      const isInput = isRequest !== isCallback;
      const direction = `${isInput ? 'Input' : 'Output'}${isCallback ? 'Callback' : ''}`;
      const parts = messageParts(this.#writers, mapping, message);
      const own = message.options.name && wireName(message.options.name);
      const stem = own || `${portType}_${name}_${direction}Message`;
      const body = this.#message(wsdl, stem, parts.body, own || [owner, name, direction]);
      const headers = parts.headers.length
        ? this.#message(wsdl, `${body.name}_Headers`, parts.headers)
        : body;
      return {
        mapping: message,
        direction: isInput ? 'input' : 'output',
        name: own || undefined,
        message: body,
        partNames: parts.body.map(nameOf),
        headers: parts.headers.map((part) => ({ message: headers, part: nameOf(part) })),
      };
    };
    const messages = [add(request, true), ...(response ? [add(response, false)] : [])];
    const faults = mapping.faults.map((fault) => {
      const stem = `${portType}_${name}_${fault.name}_FaultMessage`;
      const message = this.#message(wsdl, stem, [faultPart(this.#writers, fault)]);
      return markup('wsdl:fault', { 'wsaw:Action': fault.action, name: fault.name, message });
    });

    const uses = messages.map(({ direction, name, message }, index) => {
      const action = index === 0 ? mapping.action : mapping.replyAction;
      return markup(`wsdl:${direction}`, { 'wsaw:Action': action, name, message });
    });
    const bounds = inSession && {
      'msc:isInitiating': String(source.initiating ?? true),
      'msc:isTerminating': String(source.terminating ?? false),
    };
    const section = markup(
      'wsdl:operation',
      { ...bounds, name, parameterOrder: parameterOrder({ mapping, messages }) },
      documentation(source.doc),
      uses,
      faults,
    );
    return { mapping, messages, section };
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

function parameterOrder({ mapping, messages }: AbstractOperation): string | undefined {
  const [input, output] = [messages[0]!, messages[1]];
  if (mapping.style !== 'rpc' || mapping.source.raw || input.name || output?.name) return undefined;
  const outs = output?.partNames.slice(mapping.source.output ? 1 : 0) ?? [];
  return [...new Set([...input.partNames, ...outs])].join(' ') || undefined;
}
