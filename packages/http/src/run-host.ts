import type { Host } from './host.js';
import { type HostSettings, type PortSetting, readHostSettings } from './host-settings.js';
import { outliveStrayErrors } from './thrown-values.js';

export interface ListedHost extends Host {
  /** The URLs to tell its user of. */
  readonly addresses: readonly string[];
}

export interface HostProgram {
  /** Such as `legacy host`. */
  readonly name: string;
  readonly port: PortSetting;
  /** For a host with net.tcp endpoints. */
  readonly tcpPort?: PortSetting;
  start(settings: HostSettings): Promise<ListedHost>;
}

/** How long calls in progress may take once a host is told to stop. */
const graceMs = 5000;

/** Runs a host until the process is told to stop. One process may run several. */
export async function runHost({ name, port, tcpPort, start }: HostProgram): Promise<void> {
  let host: ListedHost;
  try {
    host = await start(readHostSettings(process.env, port, tcpPort));
  } catch (error) {
    console.error(`The ${name} cannot start. ${(error as Error).message}`);
    if ((error as Error).message.startsWith('Cannot listen')) {
      const before = tcpPort ? `HOST, ${tcpPort.variable}` : 'HOST';
      console.error(`It listens where ${before} and ${port.variable} say.`);
    }
    // A host that has already started here must not make the start look like a success.
    process.exit(2);
  }
  outliveStrayErrors();
  let stopping = false;
  // Ctrl+C may arrive twice, from the terminal and from npm.
  const stop = () => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(), graceMs).unref();
    void host.close();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);

  console.log(`The ${name} is listening on ${host.origin}`);
  for (const address of host.addresses) console.log(`  ${address}`);
}
