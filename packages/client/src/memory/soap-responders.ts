import { absentValue, answerValues, missing, textOf, XmlTextReader } from '@samewire/codecs';
import { type Contract, Fault, type Operation, TypedFault } from '@samewire/core';
import type { Context } from '@samewire/runtime';
import {
  encodeWcfText,
  EnvelopeDetails,
  EnvelopeWriter,
  headersContent,
  type Message,
  readEnvelope,
  readHeaderAttributes,
  type SoapVersion,
  writeFault,
  writeMessage,
} from '@samewire/soap';
import type { HttpAnswer } from '../http/sender.js';
import type { Settings } from '../options.js';
import { asmxOperations } from '../protocols/asmx.js';
import { openMessage, wcfOperations } from '../protocols/wcf.js';
import type { Values } from '../transport.js';
import type { Responder } from './responder.js';

export function asmxResponder(contract: Contract, settings: Settings): Responder {
  const operationOf = asmxOperations(contract, settings);
  return (key, { body }, reading) => {
    const operation = contract.operations[key]!;
    const { request, response, details } = operationOf(key);
    const { version } = request;
    const reader = new XmlTextReader(textOf(body!), settings.limits);
    reader.nextContent();
    return {
      ...received(readEnvelope({ ...reading, reader }, request.codec), operation, version),
      succeeded: (result, context) =>
        answer(
          200,
          writeMessage(response!, answerValues(key, operation, result), outgoing(context)),
        ),
      failed(fault, context) {
        const { values, attributes } = outgoing(context);
        const kept = Object.entries(values).filter(([name]) =>
          operation.soap?.faultHeaders?.includes(name),
        );
        const typed = TypedFault.is(fault) ? fault : undefined;
        const detail = details.find((each) => each.key === typed?.fault);
        const text = new EnvelopeWriter({ version }).write({
          headers: headersContent(response!, { values: Object.fromEntries(kept), attributes }),
          body: (writer) =>
            writeFault(
              writer,
              fault,
              version,
              detail && ((into) => detail.write(into, typed!.value)),
            ),
        });
        return answer(500, text);
      },
    };
  };
}

export function wcfResponder(contract: Contract, settings: Settings): Responder {
  const codecOf = wcfOperations(contract, settings);
  return (key, { body, headers }, reading) => {
    const operation = contract.operations[key]!;
    const codec = codecOf(key);
    const message = openMessage(textOf(body!), codec.version, settings);
    const { addressing } = message;
    const inHttp = /"(.*)"/.exec(headers.get('soapaction') ?? headers.get('content-type')!)![1]!;
    addressing.action ??= inHttp;
    return {
      ...received(codec.readRequest(message, reading), operation, codec.version.soap),
      succeeded(result, context) {
        const values = answerValues(key, operation, result);
        return answer(200, encodeWcfText(codec.reply(values, addressing, outgoing(context))));
      },
      failed: (fault) => answer(500, encodeWcfText(codec.fault(fault, addressing))),
    };
  };
}

function received({ headers, values }: Message, operation: Operation, version: SoapVersion) {
  const soap = new EnvelopeDetails(version, headers);
  const refused = soap.unknownHeaders.find(
    (each) => readHeaderAttributes(each.attributes).mustUnderstand,
  );
  if (refused && !operation.raw) {
    throw new Fault(`SOAP header ${refused.name} was not understood.`, { code: 'MustUnderstand' });
  }
  const entries = [...operation.requestHeaders].map(([key, field]) => {
    const header = headers?.declared.find((each) => each.key === key);
    if (!header && field.required) throw missing(key);
    if (!header) return [key, absentValue(field)] as const;
    soap.requestHeaderAttributes.set(key, readHeaderAttributes(header.attributes));
    return [key, header.value] as const;
  });
  return { input: values, requestHeaders: Object.fromEntries(entries), soap };
}

function outgoing({ responseHeaders, soap }: Context) {
  return {
    values: responseHeaders as Values,
    attributes: soap!.responseHeaderAttributes,
    extra: soap!.extraResponseHeaders,
  };
}

function answer(status: number, body: string | Uint8Array): HttpAnswer {
  return { status, headers: {}, text: textOf(body) };
}
