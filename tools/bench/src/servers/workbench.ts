import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Format } from '../formats.js';
import type { Peer } from '../peers.js';
import { buildMono, buildSoapCore, type Built } from './dotnet-servers.js';
import { publishedWsdl } from './samewire.js';
import { divideCores, type Launch, type ServerProcess, startServer } from './server-process.js';

const builders = {
  soapcore: { build: buildSoapCore, needs: 'the .NET 10 SDK' },
  mono: { build: buildMono, needs: "Mono's compiler, mcs," },
};

/** The servers that this machine can run, and the files and processes that a run makes. */
export class Workbench {
  readonly peers: Peer[] = [];
  /** A sentence for each thing that this machine cannot measure as intended. */
  readonly notes: string[] = [];
  readonly #scratch = mkdtempSync(join(tmpdir(), 'samewire-bench-'));
  readonly #built = new Map<string, Built>();
  readonly #running = new Set<ServerProcess>();
  readonly #main: string;
  #core: number | undefined;

  /** `main` is the script that serves when it finds BENCH_SERVER set. */
  constructor(main: string) {
    this.#main = main;
  }

  get versions(): string[] {
    return [...this.#built.values()].map(({ version }) => version);
  }

  async prepare(root: string, wanted: readonly Peer[]): Promise<void> {
    for (const peer of wanted) {
      const builder = builders[peer.name as keyof typeof builders];
      const built = builder?.build(root, this.#scratch);
      if (built) this.#built.set(peer.name, built);
      if (built || !builder) this.peers.push(peer);
      else this.notes.push(`${peer.title} is skipped, since ${builder.needs} is not installed.`);
    }
    for (const format of ['asmx', 'wcf'] as const) {
      writeFileSync(this.#wsdlFile(format), await publishedWsdl(format));
    }
    this.#core = divideCores();
    if (this.#core !== undefined) return;
    this.notes.push('Servers are not kept to one core, which needs taskset and two cores.');
  }

  async start({ name }: Peer, format: Format): Promise<ServerProcess> {
    const built = this.#built.get(name);
    if (built) return this.#start(await built.launch(format), this.#core);
    if (name === 'soap') {
      return this.#start(this.#node(name, format, this.#wsdlFile(format)), this.#core);
    }
    if (name !== 'answered' && name !== 'passed') {
      return this.#start(this.#node(name, format), this.#core);
    }
    // The old server must not take from the core that is measured.
    const old = await this.#start(this.#node('echo', format), undefined);
    return this.#start(this.#node(name, format, `http://127.0.0.1:${old.port}`), this.#core);
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.#running].map((server) => server.stop()));
    this.#running.clear();
  }

  async close(): Promise<void> {
    await this.stopAll();
    rmSync(this.#scratch, { recursive: true, force: true });
  }

  async #start(launch: Launch, core: number | undefined): Promise<ServerProcess> {
    const server = await startServer(launch, core);
    this.#running.add(server);
    return server;
  }

  #node(name: string, format: Format, given = ''): Launch {
    // Each fallback would otherwise warn, as it starts, that it has no authentication.
    const env = { BENCH_SERVER: name, LOG_LEVEL: 'error' };
    return { command: [process.execPath, this.#main, format, given], env };
  }

  #wsdlFile(format: Format): string {
    return join(this.#scratch, `${format}.wsdl`);
  }
}
