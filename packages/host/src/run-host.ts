import { fileURLToPath } from 'node:url';
import { type HostSettings, type PortSetting, readHostSettings } from './host-settings.js';
import type { Host } from './host.js';
import { type MessageLogger, monitorProcess } from './monitoring/process-monitor.js';
import { ownProcess } from './own-process.js';
import { probePorts } from './stopping/probe-port.js';
import { readProcessSettings } from './stopping/process-settings.js';
import { runServer, stopSignal } from './stopping/run-server.js';

export interface ListedHost extends Host {
  /** The URLs to tell its user of. */
  readonly addresses: readonly string[];
}

export interface HostProgram {
  /** Such as `legacy host`. */
  readonly name: string;
  /** The `import.meta.url` of the module that calls `runHost`, which each worker runs. */
  readonly main: string;
  readonly port: PortSetting;
  /** For a host with net.tcp endpoints. */
  readonly tcpPort?: PortSetting;
  /** For `MESSAGE_LOG`. */
  readonly logMessages: MessageLogger;
  start(settings: HostSettings): Promise<ListedHost>;
}

let running = 0;

/** Runs a host until the process is told to stop. One process may run several. */
export async function runHost(program: HostProgram): Promise<void> {
  const { name, main, port, tcpPort, start } = program;
  try {
    const settings = readHostSettings(process.env, port, tcpPort);
    const { stopped } = await runServer({
      settings: readProcessSettings(process.env),
      output: { print: console.log, warn: console.error },
      stopRequested: stopSignal,
      async prepareWorkers() {
        const wanted = settings.tcp ? [settings.port, settings.tcp.port] : [settings.port];
        const [http, tcp] = await probePorts(settings.host, wanted);
        const env = {
          [port.variable]: String(http),
          ...(tcpPort && { [tcpPort.variable]: String(tcp) }),
        };
        return { main: fileURLToPath(main), env };
      },
      async start({ print }) {
        const monitor = await monitorProcess(process.env, program.logMessages);
        const host = await start(settings);
        ownProcess();
        print(`The ${name} is listening on ${host.origin}`);
        for (const address of host.addresses) print(`  ${address}`);
        if (monitor.metricsUrl) print(`Metrics are at ${monitor.metricsUrl}`);
        return async (timing) => void (await host.drain(timing).finally(monitor.close));
      },
    });
    running++;
    // A call that outlasts the grace time, or a worker's link to its primary, would keep it alive.
    void stopped.finally(() => --running === 0 && process.exit());
  } catch (error) {
    console.error(`The ${name} cannot start. ${(error as Error).message}`);
    if ((error as Error).message.startsWith('Cannot listen')) {
      const before = tcpPort ? `HOST, ${tcpPort.variable}` : 'HOST';
      console.error(`It listens where ${before} and ${port.variable} say.`);
    }
    // A host that has already started here must not make the start look like a success.
    process.exit(2);
  }
}
