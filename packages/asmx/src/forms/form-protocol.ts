import { LimitError, LiteralFormat, PathError, type Values } from '@samewire/codecs';
import { type Contract, Fault } from '@samewire/core';
import {
  type Answer,
  type CallRoute,
  type Exchange,
  type FormValues,
  noCaching,
  parseForm,
  type Route,
} from '@samewire/http';
import { mapHttpOperations, mapService } from '@samewire/soap';
import type { AsmxDispatcher } from '../dispatcher.js';
import { parametersReader } from './form-parameters.js';
import { resultWriter } from './form-result.js';

const formType = 'application/x-www-form-urlencoded';

interface FormOperation {
  readonly hasParameters: boolean;
  read(values: FormValues): Values;
  write(result: unknown): Answer;
}

/** HTTP GET and form POST, at `/Service.asmx/Operation`. */
export function formProtocol(
  endpoint: AsmxDispatcher,
): (exchange: Exchange, name: string) => Route {
  const { maxItems } = endpoint.settings.limits;
  let operations: Map<string, FormOperation> | undefined;

  function valuesOf(exchange: Exchange, body: Buffer | undefined): FormValues {
    if (!body) return parseForm(exchange.query, maxItems);
    const { mediaType, charset } = exchange.contentType;
    if (mediaType === formType) return parseForm(body.toString('latin1'), maxItems, charset);
    throw new Fault(`Request format is invalid: ${mediaType}. Send ${formType}.`);
  }

  return (exchange, name) => {
    const { service, mapping } = endpoint;
    const operation = (operations ??= formOperations(mapping.contract)).get(name);
    if (!operation) return { page: () => failure(whyUnknown(mapping.contract, name)) };
    const read: CallRoute['read'] = (body) => {
      try {
        return {
          service,
          operation: name,
          protocol: body ? 'http-post' : 'http-get',
          input: operation.hasParameters ? operation.read(valuesOf(exchange, body)) : {},
          accepted: 'never',
          succeeded: operation.write,
          failed: (fault) => failure(fault.message),
        };
      } catch (error) {
        if (error instanceof PathError || error instanceof LimitError)
          return failure(error.message);
        return failure(endpoint.faultFor(error, 'A request could not be read.').message);
      }
    };
    return { service, operation: name, readsBody: exchange.method !== 'GET', read };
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
