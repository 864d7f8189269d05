import type { Contract } from '@samewire/core';
import {
  type DetailCodec,
  FaultDetails,
  mapService,
  readAnswer,
  ServiceCodecs,
  soap11,
  soap12,
  type SoapMessage,
  type SoapVersion,
  writeMessage,
} from '@samewire/soap';
import type { Settings } from '../options/settings.js';
import type { Protocol } from './protocol.js';
import { envelopeIn, replyOf, soapHttpHeaders } from './soap-over-http.js';

interface AsmxOperation {
  readonly action: string;
  readonly encoded: boolean;
  readonly details: readonly DetailCodec[];
  readonly request: SoapMessage;
  readonly response: SoapMessage | undefined;
}

type Lookup = (key: string, version: SoapVersion) => AsmxOperation;

// Mapping a large contract takes far longer than a call, and a client may be made for just one.
const lookups = new WeakMap<Contract, Lookup>();

function asmxOperations(contract: Contract, { soap }: Settings) {
  if (!lookups.has(contract)) {
    const mapping = mapService(contract);
    const codecs = new ServiceCodecs(mapping);
    const faults = new FaultDetails(contract);
    const byKey = new Map(mapping.operations.map((each) => [each.key, each]));
    lookups.set(contract, (key, version) => {
      const operation = byKey.get(key)!;
      const { action, scope } = operation;
      const details = faults.of(key);
      return { action, encoded: scope.encoded, details, ...codecs.of(operation, version) };
    });
  }
  const lookup = lookups.get(contract)!;
  return (key: string) => lookup(key, soap === '1.2' ? soap12 : soap11);
}

/** SOAP as a proxy from `wsdl.exe` speaks it. */
export function asmxProtocol(contract: Contract, settings: Settings): Protocol {
  const operationOf = asmxOperations(contract, settings);
  return (call, url) => {
    const { action, encoded, details, request, response } = operationOf(call.key);
    const { version } = request;
    const body = writeMessage(request, call.input, {
      values: call.soapHeaders,
      attributes: call.soapHeaderAttributes,
      extra: call.extraSoapHeaders,
    });
    // In an encoded body, referenced values may come before the wrapper.
    const wrapper = encoded ? undefined : response?.mapping.wrapper;
    const read = (text: string) =>
      readAnswer(
        text,
        { version, codec: response?.codec, wrapper, details },
        {
          limits: settings.limits,
          mode: settings.reading,
          verbatimDataSets: true,
          onDropped: settings.dropListener(`an answer of ${call.key}`),
        },
      );
    return {
      request: { method: 'POST', url, headers: soapHttpHeaders(version, action), body },
      read(answer) {
        const text = envelopeIn(answer, call.operation.oneWay === true);
        return text === undefined ? {} : replyOf(call, answer, settings, read(text));
      },
    };
  };
}
