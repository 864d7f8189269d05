import { type BindingOptions, transferModes } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import { defined, unless } from '../import/defined.js';
import { select, type Settings } from './settings.js';

type Channel = Pick<BindingOptions, 'transferMode' | 'webSockets' | 'idleTimeoutMs' | 'requires'>;

/** A custom binding keeps in its `transport` what a standard one has itself. */
export function channelSettings(
  settings: Settings,
  { kind, transport: carrier = 'http' }: BindingOptions,
  binding: DocumentElement | undefined,
  transport = binding,
): Channel {
  const [sockets] = select([transport], 'webSocketSettings');
  const usual = kind === 'netHttp' ? 'whenDuplex' : 'never';
  const usage =
    settings.word(sockets, 'transportUsage', ['whenDuplex', 'always', 'never']) ?? usual;
  const subProtocol = settings.text(sockets, 'subProtocol') ?? 'soap';
  const transferMode = settings.word(transport, 'transferMode', transferModes) ?? 'buffered';
  const isFramed = kind === 'netTcp' || kind === 'netNamedPipe' || carrier !== 'http';
  const mayHaveSession = isFramed || usage !== 'never';
  return defined({
    transferMode: unless(transferMode, 'buffered'),
    webSockets: unless(usage, usual),
    idleTimeoutMs:
      (mayHaveSession && settings.milliseconds(binding, 'receiveTimeout')) || undefined,
    requires: [
      ...(usage === 'always' && transferMode !== 'buffered' ? ['streaming over WebSockets'] : []),
      ...(usage !== 'never' && subProtocol !== 'soap'
        ? ['a WebSocket subProtocol of its own']
        : []),
    ],
  });
}

/** One binding from what each of its parts says. It needs all that any of them does. */
export function combined(
  first: BindingOptions,
  ...parts: Partial<BindingOptions>[]
): BindingOptions {
  const requires = [...new Set([first, ...parts].flatMap((each) => each.requires ?? []))];
  const all = parts.reduce<BindingOptions>((whole, part) => ({ ...whole, ...part }), first);
  const { requires: _, ...options } = all;
  return defined({ ...options, requires: requires.length > 0 ? requires : undefined });
}

const schemes: Partial<Record<string, string>> = {
  netTcp: 'net.tcp',
  tcp: 'net.tcp',
  netNamedPipe: 'net.pipe',
  pipe: 'net.pipe',
  netMsmq: 'net.msmq',
};

/** The scheme of a binding's addresses, unless that is HTTP's. */
export function ownSchemeOf({ kind, transport }: Partial<BindingOptions>): string | undefined {
  return schemes[kind ?? ''] ?? schemes[transport ?? ''];
}
