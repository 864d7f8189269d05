import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Host } from '@samewire/host';

interface Settings {
  readonly host: string;
  readonly port: number;
  readonly database: string;
  announce(text: string): void;
}

type Start = (settings: Settings) => Promise<Host>;

export const agentPath = '/Rgs/Clients/ProxyService';

/** Both hosts, started at once on a new database, with the password that they told. */
export async function startBothHosts(startLegacyHost: Start, startModernHost: Start) {
  const folder = await mkdtemp(join(tmpdir(), 'samewire-agents-'));
  const told: string[] = [];
  const announce = (text: string) => void told.push(text);
  const settings = { host: '127.0.0.1', port: 0, database: join(folder, 'samewire.db'), announce };
  const [legacy, modern] = await Promise.all([
    startLegacyHost(settings),
    startModernHost(settings),
  ]);
  return {
    folder,
    told,
    legacy: legacy.origin,
    modern: modern.origin,
    password: /password is (\S+)/.exec(told.join('\n'))![1]!,
    async close() {
      await Promise.all([legacy.close(), modern.close()]);
      await rm(folder, { recursive: true, force: true });
    },
  };
}
