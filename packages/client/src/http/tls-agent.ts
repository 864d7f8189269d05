import { createHash } from 'node:crypto';
import { clientTls, type ClientTlsOptions } from '@samewire/security';
import type { Dispatcher } from 'undici';

/** Clients with the same certificates share their connections, as those with none do. */
const agents = new Map<string, Promise<Dispatcher>>();
const mostAgents = 64;

/** Reads and checks the certificates now. The agent is made for the first call. */
export function tlsAgent(options: ClientTlsOptions): () => Promise<Dispatcher> {
  const connect = clientTls(options);
  const key = createHash('sha256').update(JSON.stringify(connect)).digest('base64');
  let agent: Promise<Dispatcher> | undefined;
  return () => {
    agent ??= agents.get(key) ?? import('undici').then(({ Agent }) => new Agent({ connect }));
    if (agents.size < mostAgents) agents.set(key, agent);
    return agent;
  };
}
