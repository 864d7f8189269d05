import {
  expectRecord,
  JsonSyntaxError,
  LimitError,
  PathError,
  ScriptReaders,
  type ScriptTypeOptions,
  ScriptTypes,
  ScriptWriters,
  ValueError,
} from '@samewire/codecs';
import { Fault } from '@samewire/core';
import {
  type Answer,
  type Call,
  type Exchange,
  isProxyName,
  noCaching,
  proxyScript,
  type Route,
} from '@samewire/http';
import type { OperationMapping } from '@samewire/soap';
import type { AsmxDispatcher } from '../dispatcher.js';
import { errorPage } from '../error-page.js';
import { describeProxy } from './proxy-script.js';
import { faultError, jsonType, requestError } from './script-errors.js';
import { bodyParameters, inputReader, queryParameters } from './script-parameters.js';
import { xmlResultWriter } from './xml-result.js';

type Read = (exchange: Exchange, body: Buffer | undefined) => Call | Answer;

/** ASP.NET decides this before it asks whether the service is for scripts at all. */
export function isScriptRequest(exchange: Exchange, name: string): boolean {
  return exchange.contentType.mediaType === 'application/json' || isProxyName(name);
}

/** `[ScriptService]`: JSON calls at `/Service.asmx/Operation`, and the proxy at `/js`. */
export function scriptProtocol(
  endpoint: AsmxDispatcher,
  path: string,
): (exchange: Exchange, name: string) => Route {
  const { script, limits, reading, includeErrorDetail, publicUrl, pageMethods } = endpoint.settings;
  if (script === false && !pageMethods) {
    const message = 'This service takes no calls from scripts. Switch on its "script" option.';
    return () => ({ page: () => errorPage(500, message) });
  }
  const { service } = endpoint;
  const { contract, literal, encoded, operations } = endpoint.mapping;
  const options: ScriptTypeOptions = typeof script === 'boolean' ? {} : script;
  const types = new ScriptTypes(contract, [literal, encoded], options);
  const readers = new ScriptReaders(types);
  const writers = new ScriptWriters(types);
  // Unlike those of forms, these names ignore case.
  const folded = new Map(operations.map((each) => [each.key.toLowerCase(), each]));
  const exact = new Map(operations.map((each) => [each.key, each]));
  const built = new Map<OperationMapping, Read>();

  function resultWriter({ key, source }: OperationMapping): (value: unknown) => Answer {
    const answer = (contentType: string, body: string) => ({
      status: 200,
      contentType,
      body,
      headers: noCaching,
    });
    if (source.script?.responseFormat === 'xml') {
      const write = xmlResultWriter(contract, key, types);
      return (value) => answer('text/xml; charset=utf-8', write(value));
    }
    const write = source.output ? writers.root('result', source.output) : () => 'null';
    return (value) => {
      const json = write(value);
      if (json.length > (limits.maxJsonLength ?? Infinity)) {
        throw new LimitError(
          `The result of ${key} has more than ${limits.maxJsonLength} characters (maxJsonLength).`,
        );
      }
      return answer(jsonType, `{"d":${json}}`);
    };
  }

  function build(operation: OperationMapping): Read {
    const { key, source } = operation;
    const read = inputReader(readers, key, source);
    const write = resultWriter(operation);
    // As in .NET, out parameters do not reach a script.
    const succeeded = (result: unknown) =>
      write(source.out.size > 0 ? expectRecord(result, `the result of ${key}`).result : result);
    const failed = (fault: Fault) => faultError(fault, includeErrorDetail);
    return (exchange, body) => {
      try {
        const raw = body
          ? bodyParameters(body, limits)
          : queryParameters(exchange.query, source, limits);
        const input = read({ mode: reading, onDropped: endpoint.dropListener() }, raw);
        return {
          service,
          operation: key,
          protocol: 'script',
          input,
          accepted: 'never',
          succeeded,
          failed,
        };
      } catch (error) {
        return refusal(error);
      }
    };
  }

  function refusal(error: unknown): Answer {
    if (error instanceof ValueError) return requestError(`${error.message}.`);
    if (error instanceof JsonSyntaxError) return requestError(`Invalid JSON. ${error.message}`);
    if (error instanceof PathError || error instanceof LimitError || Fault.is(error)) {
      return requestError(error.message);
    }
    return faultError(endpoint.faultFor(error, 'A request could not be read.'), includeErrorDetail);
  }

  function proxy(exchange: Exchange): Answer {
    const address = publicUrl ?? exchange.base + path;
    return proxyScript({
      ...describeProxy(endpoint.mapping, types),
      ...(pageMethods && { name: 'PageMethods' }),
      path: address.replace(/^https?:\/\/[^/]*/i, ''),
    });
  }

  return (exchange, name) => {
    if (isProxyName(name)) return { page: () => proxy(exchange) };
    const operation = exact.get(name) ?? folded.get(name.toLowerCase());
    if (!operation) return { page: () => errorPage(500, `Unknown web method ${name}.`) };
    const verb = operation.source.script?.useHttpGet ? 'GET' : 'POST';
    if (exchange.method !== verb) {
      const message = `${operation.key} cannot be called with ${exchange.method}. Use ${verb}.`;
      return { page: () => requestError(message) };
    }
    const read = (body: Buffer | undefined) => {
      if (!built.has(operation)) built.set(operation, build(operation));
      return built.get(operation)!(exchange, body);
    };
    return { service, operation: operation.key, readsBody: verb === 'POST', read };
  };
}
