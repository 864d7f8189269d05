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
import type { Answer, Exchange } from '@samewire/http';
import type { OperationMapping } from '@samewire/soap';
import { errorPage, noCaching } from '../error-page.js';
import type { Site } from '../site.js';
import { proxyScript } from './proxy-script.js';
import { faultError, jsonType, requestError } from './script-errors.js';
import { bodyParameters, inputReader, queryParameters } from './script-parameters.js';
import { xmlResultWriter } from './xml-result.js';

type Serve = (exchange: Exchange, body?: Buffer) => void;

const isProxyName = (name: string) => /^js(debug)?$/i.test(name);

/** ASP.NET decides this before it asks whether the service is for scripts at all. */
export function isScriptRequest(exchange: Exchange, name: string): boolean {
  return exchange.contentType.mediaType === 'application/json' || isProxyName(name);
}

/** `[ScriptService]`: JSON calls at `/Service.asmx/Operation`, and the proxy at `/js`. */
export function scriptProtocol(
  site: Site,
  path: string,
): (exchange: Exchange, name: string) => void {
  const { script, limits, reading, includeErrorDetail, publicUrl } = site.settings;
  if (script === false) {
    const message = 'This service takes no calls from scripts. Switch on its "script" option.';
    return (exchange) => exchange.send(errorPage(500, message));
  }
  const { contract, literal, encoded, operations } = site.mapping;
  const options: ScriptTypeOptions = script === true ? {} : script;
  const types = new ScriptTypes(contract, [literal, encoded], options);
  const readers = new ScriptReaders(types);
  const writers = new ScriptWriters(types);
  // Unlike those of forms, these names ignore case.
  const folded = new Map(operations.map((each) => [each.key.toLowerCase(), each]));
  const exact = new Map(operations.map((each) => [each.key, each]));
  const built = new Map<OperationMapping, Serve>();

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
    return (value) => answer(jsonType, `{"d":${write(value)}}`);
  }

  function build(operation: OperationMapping): Serve {
    const { key, source } = operation;
    const read = inputReader(readers, key, source);
    const write = resultWriter(operation);
    // As in .NET, out parameters do not reach a script.
    const succeeded = (result: unknown) =>
      write(source.out.size > 0 ? expectRecord(result, `the result of ${key}`).result : result);
    return (exchange, body) => {
      let input;
      try {
        const raw = body
          ? bodyParameters(body, limits)
          : queryParameters(exchange.query, source, limits);
        input = read({ mode: reading, onDropped: site.dropListener() }, raw);
      } catch (error) {
        return exchange.send(refusal(error));
      }
      const failed = (fault: Fault) => faultError(fault, includeErrorDetail);
      site.call(exchange, {
        service: site.service,
        operation: key,
        protocol: 'script',
        input,
        succeeded,
        failed,
      });
    };
  }

  function refusal(error: unknown): Answer {
    if (error instanceof ValueError) return requestError(`${error.message}.`);
    if (error instanceof JsonSyntaxError) return requestError(`Invalid JSON. ${error.message}`);
    if (error instanceof PathError || error instanceof LimitError || Fault.is(error)) {
      return requestError(error.message);
    }
    return faultError(site.faultFor(error, 'A request could not be read.'), includeErrorDetail);
  }

  function proxy(exchange: Exchange): Answer {
    const address = publicUrl ?? exchange.base + path;
    const body = proxyScript(site.mapping, types, address.replace(/^https?:\/\/[^/]*/i, ''));
    const contentType = 'application/x-javascript; charset=utf-8';
    return { status: 200, contentType, body, headers: noCaching };
  }

  return (exchange, name) => {
    if (isProxyName(name)) return exchange.send(proxy(exchange));
    const operation = exact.get(name) ?? folded.get(name.toLowerCase());
    if (!operation) return exchange.send(errorPage(500, `Unknown web method ${name}.`));
    const verb = operation.source.script?.useHttpGet ? 'GET' : 'POST';
    if (exchange.method !== verb) {
      const message = `${operation.key} cannot be called with ${exchange.method}. Use ${verb}.`;
      return exchange.send(requestError(message));
    }
    const serve = built.get(operation) ?? build(operation);
    built.set(operation, serve);
    if (verb === 'GET') serve(exchange);
    else site.receive(exchange, (body) => serve(exchange, body));
  };
}
