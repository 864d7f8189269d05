import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Entry } from './audit.js';
import { begin, end, json, type Outcome, type Reply, soapAdd } from './calls.js';
import type { Cluster } from './cluster.js';

export interface ClientOptions {
  readonly cluster: Cluster;
  readonly tally: string;
  readonly isolation: string | undefined;
  /** Commits without making one of the writes, which the audit must notice. */
  readonly sabotage: boolean;
  /** Called just before a commit is sent, which is when a kill does the most harm. */
  committing(): void;
}

type Call = () => Promise<Reply>;

const cardRows = ['card', 'file 1', 'file 2'];

/** One caller, with one transaction at a time. */
export class Client {
  readonly #options: ClientOptions;
  #tallyId = 0;

  constructor(options: ClientOptions) {
    this.#options = options;
  }

  async prepare(): Promise<void> {
    const tally = { FirstName: '', LastName: this.#options.tally };
    const { status, text } = await this.#json('POST', '/contacts', tally);
    if (status !== 201) throw new Error(`A contact could not be added: ${status} ${text}`);
    this.#tallyId = (JSON.parse(text) as { ContactID: number }).ContactID;
  }

  plan(tag: string): Entry {
    const dice = randomInt(100);
    const plan = dice < 80 ? 'commit' : dice < 88 ? 'rollback' : dice < 92 ? 'fault' : 'single';
    const contacts = plan === 'single' ? [] : ['one', 'two', 'three'].slice(0, randomInt(2, 4));
    const rows = [...contacts, ...(plan === 'single' || randomInt(4) === 0 ? cardRows : [])];
    return { tag, tally: this.#options.tally, rows, plan, mayCommit: plan === 'single' };
  }

  async run(entry: Entry): Promise<void> {
    const { cluster, committing, isolation } = this.#options;
    if (entry.plan === 'single') {
      const status = await statusOf(() => this.#addCard(entry.tag));
      if (status === 200) entry.told = 'committed';
      return;
    }
    await cluster.listening('modern');
    while (!entry.id) {
      const { origin } = await cluster.listening();
      entry.id = await begin(origin, { isolation }).catch(() => sleep(20, undefined));
    }
    const written = await this.#write(entry);
    entry.mayCommit = written && entry.plan === 'commit';
    // A write that was not acknowledged may be missing, so only a rollback is safe.
    let ending: 'commit' | 'rollback' = entry.mayCommit ? 'commit' : 'rollback';
    if (written && entry.plan === 'fault') {
      const tooLong = { FirstName: 'bad', LastName: entry.tag, Phone: '1'.repeat(16) };
      const status = await statusOf(() => this.#json('POST', '/contacts', tooLong, entry.id));
      if (status === 400) ending = 'commit';
    }
    if (entry.mayCommit) committing();
    entry.told = await this.end(entry, ending);
  }

  /** Asks until a host can tell the outcome. */
  async end(entry: Entry, ending: 'commit' | 'rollback'): Promise<Outcome> {
    for (;;) {
      const { origin } = await this.#options.cluster.listening();
      const outcome = await end(origin, entry.id!, ending).catch(() => undefined);
      if (outcome) return outcome;
      if (!entry.told) entry.askedAgain = true;
      await sleep(50);
    }
  }

  /** True if every write was acknowledged. A third of the transactions send theirs all at once. */
  async #write({ tag, tally, rows, id }: Entry): Promise<boolean> {
    const update = { FirstName: tag, LastName: tally };
    const calls: Call[] = [
      () => this.#json('PUT', `/contacts/${this.#tallyId}`, update, id),
      ...rows.filter((row) => !cardRows.includes(row)).map((row) => () => this.#add(row, tag, id)),
      ...(rows.includes('card') ? [() => this.#addCard(tag, id)] : []),
    ];
    if (this.#options.sabotage) calls.pop();
    const succeeds = async (call: Call) => [200, 201].includes(await statusOf(call));
    if (randomInt(3) === 0) return (await Promise.all(calls.map(succeeds))).every(Boolean);
    for (const call of calls) if (!(await succeeds(call))) return false;
    return true;
  }

  async #add(FirstName: string, LastName: string, id: string | undefined) {
    const { name, origin } = await this.#options.cluster.listening();
    const person = { FirstName, LastName };
    const inEnvelope = randomInt(2) === 0;
    if (randomInt(2) === 0) return soapAdd(`${origin}/ContactService.svc`, person, id, inEnvelope);
    if (name === 'modern') return json('POST', `${origin}/contacts`, person, id);
    return soapAdd(`${origin}/ContactService.asmx`, person, id, inEnvelope);
  }

  #addCard(tag: string, id?: string): Promise<Reply> {
    const [Title, ...files] = cardRows;
    const card = { CategoryId: 1, Number: tag, Title, Files: files.map((Name) => ({ Name })) };
    return this.#json('POST', '/ProjectDocumentService/AddDocumentCard', { card }, id);
  }

  async #json(method: string, path: string, body: unknown, id?: string): Promise<Reply> {
    return json(method, (await this.#options.cluster.listening('modern')).origin + path, body, id);
  }
}

/** 0 for a call that got no answer. */
function statusOf(call: Call): Promise<number> {
  return call().then(
    ({ status }) => status,
    () => 0,
  );
}
