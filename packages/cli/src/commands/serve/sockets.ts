import { checkSocketOptions, type Host, type SocketOptions } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import type { Command } from 'commander';
import type { Config } from '@samewire/samewire';
import { parsePort } from '../arguments.js';
import { tlsOf } from './tls.js';

export interface SocketFlags {
  readonly port?: number;
  readonly tcpPort?: number;
  readonly pipe?: string;
}

export function addSocketOptions(command: Command): Command {
  return command
    .option(
      '--tcp-port <n>',
      "for net.tcp endpoints: by default the config's, else 8082",
      parsePort,
    )
    .option('--pipe <path>', 'for net.pipe endpoints: a Unix socket, or a Windows named pipe');
}

/** A port is opened only for endpoints that need it. */
export function socketOptions(
  endpoints: readonly Endpoint[],
  config: Config,
  flags: SocketFlags,
): SocketOptions {
  const needs = (wanted: string) =>
    framedOf(endpoints).some(({ transport }) => transport === wanted);
  if (flags.tcpPort !== undefined && !needs('tcp')) {
    throw new Error("--tcp-port needs a net.tcp endpoint. Add { binding: 'netTcp' } to a config.");
  }
  if (flags.pipe !== undefined && !needs('pipe')) {
    throw new Error(
      "--pipe needs a net.pipe endpoint. Add { binding: 'netNamedPipe' } to a config.",
    );
  }
  // Whoever asks for a free HTTP port wants no fixed one beside it.
  const usual = (flags.port ?? config.port) === 0 ? 0 : 8082;
  const port = flags.tcpPort ?? config.tcp?.port ?? usual;
  const path = flags.pipe ?? config.pipe?.path;
  checkSocketOptions({ tcp: { ...config.tcp, port }, pipe: config.pipe });
  return {
    ...(needs('tcp') && { tcp: { ...config.tcp, port, tls: tlsOf({}, config.tcp?.tls) } }),
    ...(needs('pipe') && path !== undefined && { pipe: { ...config.pipe, path } }),
  };
}

/** The addresses that are not on HTTP, for the terminal. */
export function socketAddresses(
  endpoints: readonly Endpoint[],
  host: Host,
  { pipe }: SocketOptions,
) {
  return framedOf(endpoints).map(({ transport, path, tls }) =>
    transport === 'tcp'
      ? `${host.tcpOrigin}${path}${tls ? ' with TLS' : ''}`
      : `net.pipe://localhost${path} at ${pipe?.path}`,
  );
}

function framedOf(endpoints: readonly Endpoint[]) {
  return endpoints.flatMap(({ channels }) => channels?.framed ?? []);
}
