import { dataContractNs, ns } from '@samewire/codecs';
import {
  Fault,
  type FaultOptions,
  type QName,
  type XmlAttribute,
  xmlElement,
  type XmlElement,
} from '@samewire/core';
import { soap12 } from '../versions.js';
import { addressingVersions } from './addressing.js';
import type { MessageVersion } from './binding.js';

// Callers log these texts and match on them, so they are WCF's to the letter.

export const dispatcherNs =
  'http://schemas.microsoft.com/net/2005/12/windowscommunicationfoundation/dispatcher';

export class FaultWithHeaders extends Fault {
  readonly headers: readonly XmlElement[];

  constructor(message: string, options: FaultOptions, headers: readonly XmlElement[]) {
    super(message, options);
    this.headers = headers;
  }
}

export function actionNotSupported(action: string, { addressing }: MessageVersion): Fault {
  const { namespace } = addressingVersions[addressing];
  return new Fault(
    `The message with Action '${action}' cannot be processed at the receiver, due to a ` +
      'ContractFilter mismatch at the EndpointDispatcher. This may be because of either a ' +
      'contract mismatch (mismatched Actions between sender and receiver) or a binding/security ' +
      'mismatch between the sender and the receiver.  Check that sender and receiver have the ' +
      'same contract and the same binding (including security requirements, e.g. Message, ' +
      'Transport, None).',
    { code: 'Client', subcodes: [{ name: 'ActionNotSupported', namespace }] },
  );
}

export function destinationUnreachable(to: string, { addressing }: MessageVersion): Fault {
  const { namespace } = addressingVersions[addressing];
  return new Fault(
    `The message with To '${to}' cannot be processed at the receiver, due to an AddressFilter ` +
      "mismatch at the EndpointDispatcher.  Check that the sender and receiver's EndpointAddresses " +
      'agree.',
    { code: 'Client', subcodes: [{ name: 'DestinationUnreachable', namespace }] },
  );
}

export function missingAction(version: MessageVersion): Fault {
  const { namespace } = addressingVersions[version.addressing];
  const message = `No Action header was found with namespace '${namespace}' for the given message.`;
  return headerProblem(message, 'Action', ['MessageAddressingHeaderRequired'], version);
}

export function actionMismatch(inMessage: string, inHttp: string, version: MessageVersion): Fault {
  const message =
    `The SOAP action specified on the message, '${inMessage}', does not match the HTTP SOAP ` +
    `Action, '${inHttp}'.`;
  return headerProblem(message, 'Action', ['ActionMismatch'], version);
}

export function repeatedHeader(name: string, version: MessageVersion): Fault {
  const { namespace } = addressingVersions[version.addressing];
  const message = `Multiple headers with name '${name}' and namespace '${namespace}' found.`;
  return headerProblem(message, name, ['InvalidAddressingHeader', 'InvalidCardinality'], version);
}

function headerProblem(
  message: string,
  header: string,
  codes: readonly string[],
  { soap, addressing }: MessageVersion,
): Fault {
  const { namespace } = addressingVersions[addressing];
  // Only WS-Addressing 1.0 defines these codes.
  if (addressing !== '1.0') return new Fault(message, { code: 'Client' });
  const options = { code: 'Client', subcodes: codes.map((name) => ({ name, namespace })) } as const;
  const prefixed = { namespace, prefix: 'a' };
  const detail = xmlElement('ProblemHeaderQName', prefixed, [`a:${header}`]);
  // In SOAP 1.1, the detail of a fault is only ever about the body.
  return soap === soap12
    ? new Fault(message, { ...options, detail })
    : new FaultWithHeaders(message, options, [xmlElement('FaultDetail', prefixed, [detail])]);
}

export function notUnderstood(headers: readonly QName[], { soap }: MessageVersion): Fault {
  const notice = ({ name, namespace }: QName): XmlElement => {
    const attributes = { qname: namespace === '' ? name : `b:${name}` };
    const element = xmlElement('NotUnderstood', { namespace: ns.soap12, prefix: 's', attributes });
    if (namespace !== '') element.attributes.push(declaration('b', namespace));
    return element;
  };
  return new FaultWithHeaders(
    `The header '${headers[0]!.name}' from the namespace '${headers[0]!.namespace}' was not ` +
      'understood by the recipient of this message, causing the message to not be processed.  ' +
      'This error typically indicates that the sender of this message has enabled a ' +
      'communication protocol that the receiver cannot process.  Please ensure that the ' +
      "configuration of the client's binding is consistent with the service's binding.",
    { code: 'MustUnderstand' },
    soap === soap12 ? headers.map(notice) : [],
  );
}

export function deserializationFailed(operation: string, cause: string): Fault {
  return new Fault(
    'The formatter threw an exception while trying to deserialize the message: Error in ' +
      `deserializing body of request message for operation '${operation}'. ${cause}`,
    { code: 'Client', subcodes: [{ name: 'DeserializationFailed', namespace: dispatcherNs }] },
  );
}

/** A WCF client throws a `ChannelTerminatedException` for it. */
export function sessionTerminated(reason: string): Fault {
  const subcodes = [{ name: 'SessionTerminated', namespace: dispatcherNs }];
  return new Fault(reason, { code: 'Client', subcodes });
}

/** The arguments of the fault for an unexpected error. `shown` is the error, if it may be seen. */
export function internalServiceFault(
  shown: { message: string; stack: string } | undefined,
): [message: string, options: FaultOptions] {
  const subcodes = [{ name: 'InternalServiceFault', namespace: dispatcherNs }];
  if (shown) return [shown.message, { subcodes, detail: exceptionDetail(shown) }];
  const message =
    'The server was unable to process the request due to an internal error.  For more ' +
    'information about the error, either turn on IncludeExceptionDetailInFaults (either from ' +
    'ServiceBehaviorAttribute or from the <serviceDebug> configuration behavior) on the server ' +
    'in order to send the exception information back to the client, or turn on tracing as per ' +
    'the Microsoft .NET Framework 3.0 SDK documentation and inspect the server trace logs.';
  return [message, { subcodes }];
}

function exceptionDetail({ message, stack }: { message: string; stack: string }): XmlElement {
  const namespace = `${dataContractNs.clr}System.ServiceModel`;
  const member = (name: string, text?: string): XmlElement => {
    const content = text === undefined ? [] : [text.replace(/\p{Surrogate}/gu, '\uFFFD')];
    const element = xmlElement(name, { namespace }, content);
    const nil = { name: 'nil', namespace: ns.xsi, prefix: 'i', value: 'true' };
    if (text === undefined) element.attributes.push({ kind: 'attribute', ...nil });
    return element;
  };
  const detail = xmlElement('ExceptionDetail', { namespace }, [
    member('HelpLink'),
    member('InnerException'),
    member('Message', message),
    member('StackTrace', stack),
    member('Type', /^\w+(?=[:\n])/.exec(stack)?.[0] ?? 'Error'),
  ]);
  detail.attributes.push(declaration('i', ns.xsi));
  return detail;
}

function declaration(prefix: string, value: string): XmlAttribute {
  return { kind: 'attribute', name: prefix, namespace: ns.xmlns, prefix: 'xmlns', value };
}
