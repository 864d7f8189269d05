import { CallError, connect, disconnect, methodName } from '@samewire/client';
import type { Values } from '@samewire/codecs';
import { Fault } from '@samewire/core';
import { Command } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption, collect, pairs, parsePort, parseSeconds } from '../arguments.js';
import { chooseAddress, chooseTarget, type Wishes } from './choice.js';
import { addCredentialFlags, type CredentialFlags, securityOptions } from './credentials.js';
import { descriptionFetcher } from './fetch.js';
import { inputText, operationJson, printingCallbacks } from './json.js';
import { loadSource } from './targets.js';
import { Reported } from '../reported.js';

interface Options extends Wishes, CredentialFlags {
  readonly header?: string[];
  readonly soapHeader?: string[];
  readonly port?: number;
  readonly pipe?: string;
  readonly dnsIdentity?: string;
  readonly timeout?: number;
  readonly allowOrigin?: string[];
}

export function callCommand(terminal: Terminal): Command {
  const command = new Command('call')
    .description(
      'Prints the result as JSON. A fault is printed as JSON too, and the exit status is then 1.',
    )
    .argument('<source>', 'a WSDL file or URL, a samewire.config.ts, or a module of contracts')
    .argument('<operation>', 'its name, or Contract.Name')
    .argument('[json]', 'an object of the parameters, @file, or - for standard input', '{}')
    .option('--url <address>', "call this address; an origin alone keeps the endpoint's path")
    .option('--port <n>', 'call this port, as given to serve', parsePort)
    .option(
      '--endpoint <name>',
      'a name, a path, or a kind such as asmx, soap12, basicHttp, netTcp, rest or webSocket',
    )
    .option('--pipe <path>', 'for a net.pipe address: a Unix socket, or a Windows named pipe')
    .option('--dns-identity <name>', "for net.tcp with TLS: the name in the server's certificate")
    .option('--header <header>', 'an HTTP header, as "Name: value"; may be repeated', collect)
    .option(
      '--soap-header <header>',
      'a declared SOAP header, as Name=JSON; may be repeated',
      collect,
    )
    .option('--timeout <seconds>', 'how long the call may take; by default 60', parseSeconds)
    .addOption(allowOriginOption())
    .action((source: string, operation: string, json: string, options: Options) =>
      call({ source, operation, json }, options, terminal),
    );
  return addCredentialFlags(command);
}

async function call(
  { source, operation, json: argument }: Record<'source' | 'operation' | 'json', string>,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  const warn = (message: string) => terminal.warn(`warning: ${message}`);
  const headers = pairs(options.header, ':', '--header takes "Name: value".');
  const soapHeaders = pairs(options.soapHeader, '=', '--soap-header takes Name=JSON.');
  const security = securityOptions(options);
  const fetch = descriptionFetcher(source, security);
  const loaded = await loadSource(source, { allowOrigins: options.allowOrigin, fetch });
  const { target, key } = chooseTarget(loaded, operation, options);
  const json = operationJson(target.contract, key);
  const input = json.readInput(await inputText(argument, terminal));
  const chosen = chooseAddress(loaded, target, { ...options, source }, warn);
  const address = withPort(chosen, options.port);
  const client = connect(target.contract, address, {
    ...target.options,
    ...security,
    headers: options.header && Object.fromEntries(headers),
    pipe: options.pipe ?? target.options.pipe,
    dnsIdentity: options.dnsIdentity,
    timeoutMs: options.timeout,
    callbacks: printingCallbacks(target.contract, (line) => terminal.warn(`Callback: ${line}`)),
    onWarning: warn,
  });
  try {
    const result = await client[methodName(key)]!(input, {
      soapHeaders: json.readHeaders(soapHeaders),
      onResponse(response) {
        const lines = json.writeHeaders(response.soapHeaders as Values);
        for (const line of lines) terminal.warn(`SOAP header: ${line}`);
      },
    });
    terminal.print(json.writeResult(result));
  } catch (cause) {
    if (cause instanceof CallError && cause.mayHaveRun) {
      throw new Error(`${cause.message} The operation may have run.`, { cause });
    }
    if (!Fault.is(cause)) throw cause;
    terminal.print(json.writeFault(cause));
    throw new Reported();
  } finally {
    await disconnect(client);
  }
}

function withPort(address: string, port: number | undefined): string {
  if (port === undefined || !URL.canParse(address)) return address;
  return Object.assign(new URL(address), { port }).href;
}
