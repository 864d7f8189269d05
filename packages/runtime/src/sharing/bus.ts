import { randomBytes } from 'node:crypto';
import { defaultLogger } from '../logging/logger.js';
import { ThrottledWarnings } from '../logging/throttled-warnings.js';
import { sharedState } from './shared-state.js';

const formatVersion = 1;
/** A process that answers later than this is taken for gone. */
const everyoneMs = 2000;
/** A little more than the default `callbackTimeoutMs`. */
const oneMs = 65_000;

interface Packet {
  readonly version: number;
  readonly from: string;
  /** By default every other process. */
  readonly to?: string | undefined;
  /** The number under which the sender awaits an answer. */
  readonly asks?: number;
  readonly answers?: number;
  readonly body: unknown;
}

export interface BusAnswer {
  readonly from: string;
  readonly body: unknown;
}

/** Questions and answers between the processes that share a state. Nothing is sent twice. */
export class Bus {
  readonly #self = randomBytes(9).toString('base64url');
  readonly #serve: (body: unknown) => unknown;
  readonly #awaited = new Map<number, (answer: BusAnswer) => void>();
  #warnings: ThrottledWarnings | undefined;
  #questions = 0;

  /** `serve` gets what other processes send, and gives the answer. */
  constructor(serve: (body: unknown) => unknown) {
    this.#serve = serve;
  }

  async tell(body: unknown, to?: string): Promise<void> {
    await this.#send({ body, to });
  }

  /** Gives the answers that come in time. It never rejects. */
  ask(body: unknown, to?: string): Promise<BusAnswer[]> {
    const asks = ++this.#questions;
    const answers: BusAnswer[] = [];
    let expected = Infinity;
    return new Promise((resolve) => {
      const finish = () => {
        clearTimeout(timer);
        this.#awaited.delete(asks);
        resolve(answers);
      };
      const giveUp = () => {
        this.warn('Another process did not answer in time, so its clients may miss a callback.');
        finish();
      };
      // After a long pause of this process, the answers may be there and not yet read.
      const late = () => setImmediate(() => this.#awaited.has(asks) && giveUp());
      const timer = setTimeout(late, to === undefined ? everyoneMs : oneMs);
      this.#awaited.set(asks, (answer) => answers.push(answer) >= expected && finish());
      void this.#send({ body, to, asks }).then((listeners) => {
        expected = to === undefined ? listeners - 1 : Math.min(1, listeners);
        if (answers.length >= expected) finish();
      });
    });
  }

  /** It never rejects. */
  async receive(message: string): Promise<void> {
    try {
      const { version, from, to, asks, answers, body } = JSON.parse(message) as Packet;
      if (version !== formatVersion) throw new Error(`It has version ${version} of the format.`);
      if (from === this.#self || (to !== undefined && to !== this.#self)) return;
      if (answers !== undefined) return this.#awaited.get(answers)?.({ from, body });
      const answer = await this.#serve(body);
      if (asks !== undefined) await this.#send({ to: from, answers: asks, body: answer });
    } catch (error) {
      this.warn(`Dropped a message from another process. ${(error as Error).message}`);
    }
  }

  warn(message: string): void {
    (this.#warnings ??= new ThrottledWarnings(defaultLogger())).warn({}, message);
  }

  /** Gives how many processes got it. */
  async #send(packet: Omit<Packet, 'version' | 'from'>): Promise<number> {
    try {
      const message = JSON.stringify({ version: formatVersion, from: this.#self, ...packet });
      return (await sharedState()?.publish(message)) ?? 0;
    } catch (error) {
      this.warn(`A callback did not reach the other processes. ${(error as Error).message}`);
      return 0;
    }
  }
}
