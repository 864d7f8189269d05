import { LimitError, LiteralFormat, PathError, type Values } from '@samewire/codecs';
import { type Contract, Fault } from '@samewire/core';
import type { Answer, Exchange } from '@samewire/http';
import { mapHttpOperations, mapService } from '@samewire/soap';
import { noCaching } from '../error-page.js';
import type { Site } from '../site.js';
import { parametersReader } from './form-parameters.js';
import { resultWriter } from './form-result.js';
import { type FormValues, parseForm } from './form-values.js';

const formType = 'application/x-www-form-urlencoded';

interface FormOperation {
  readonly hasParameters: boolean;
  read(values: FormValues): Values;
  write(result: unknown): Answer;
}

/** HTTP GET and form POST, at `/Service.asmx/Operation`. */
export function formProtocol(site: Site): (exchange: Exchange, name: string) => void {
  const { maxItems } = site.settings.limits;
  let operations: Map<string, FormOperation> | undefined;

  function valuesOf(exchange: Exchange, body: Buffer | undefined): FormValues {
    if (!body) return parseForm(exchange.query, maxItems);
    const { mediaType, charset } = exchange.contentType;
    if (mediaType === formType) return parseForm(body.toString('latin1'), maxItems, charset);
    throw new Fault(`Request format is invalid: ${mediaType}. Send ${formType}.`);
  }

  function serve(exchange: Exchange, name: string, body?: Buffer): void {
    const operation = (operations ??= formOperations(site.mapping.contract)).get(name);
    if (!operation) return exchange.send(failure(whyUnknown(site.mapping.contract, name)));
    let input;
    try {
      input = operation.hasParameters ? operation.read(valuesOf(exchange, body)) : {};
    } catch (error) {
      const unreadable = error instanceof PathError || error instanceof LimitError;
      const cause = unreadable ? error : site.faultFor(error, 'A request could not be read.');
      return exchange.send(failure(cause.message));
    }
    site.call(exchange, {
      service: site.service,
      operation: name,
      protocol: body ? 'http-post' : 'http-get',
      input,
      succeeded: operation.write,
      failed: (fault) => failure(fault.message),
    });
  }

  return (exchange, name) => {
    if (exchange.method === 'GET') serve(exchange, name);
    else site.receive(exchange, (body) => serve(exchange, name, body));
  };
}

function formOperations(contract: Contract): Map<string, FormOperation> {
  // Results add types to a mapping, so this one is apart from that of SOAP and the WSDL.
  const service = mapService(contract);
  const mappings = mapHttpOperations(service);
  const format = new LiteralFormat(service.literal);
  return new Map(
    mappings.map((mapping) => [
      mapping.operation.key,
      {
        hasParameters: mapping.parameters.length > 0,
        read: parametersReader(mapping.parameters),
        write: resultWriter(format, mapping),
      },
    ]),
  );
}

function whyUnknown({ operations }: Contract, name: string): string {
  const invalid = `${name} Web Service method name is not valid.`;
  if (Object.hasOwn(operations, name)) return `${invalid} GET and POST cannot carry its values.`;
  const like = Object.keys(operations).find((key) => key.toLowerCase() === name.toLowerCase());
  return like ? `${invalid} Method names are case sensitive: use ${like}.` : invalid;
}

const entities: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

/** .NET escapes the text as HTML although it is plain, since old browsers guess at types. */
export function failure(message: string): Answer {
  const text = message.replace(
    /[<>&"'\xa0-\xff]/g,
    (character) => entities[character] ?? `&#${character.charCodeAt(0)};`,
  );
  return {
    status: 500,
    contentType: 'text/plain; charset=utf-8',
    body: `${text}\r\n`,
    headers: [...noCaching, 'X-Content-Type-Options', 'nosniff'],
  };
}
