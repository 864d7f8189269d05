import { connect } from 'node:net';

/** What to send to one server, and how to know its answers. */
export interface Traffic {
  readonly port: number;
  /** For one connection. */
  converse(): Conversation;
}

interface Conversation {
  request(): Buffer;
  /** Throws for a wrong answer. After the `last` one, the server closes the connection. */
  take(bytes: Uint8Array): 'more' | 'answered' | 'last';
}

export interface Turn {
  /** Answers a second. */
  readonly rate: number;
  /** Of each call. */
  readonly latenciesMs: readonly number[];
  /** The share of one core that the load generator took. Near 1, it is the limit. */
  readonly generatorCpu: number;
}

const silenceLimitMs = 60_000;

/**
 * Keeps one request in flight on each connection. When the time is up it waits for those under
 * way, and counts both them and the wait, so that a slow server loses no half-done work.
 */
export async function drive(traffic: Traffic, connections: number, seconds: number): Promise<Turn> {
  const latenciesMs: number[] = [];
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const deadline = start + seconds * 1000;
  async function keepBusy(): Promise<void> {
    do await repeat(traffic, deadline, latenciesMs);
    while (performance.now() < deadline);
  }
  await Promise.all(Array.from({ length: connections }, keepBusy));
  const elapsedMs = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  const rate = (latenciesMs.length * 1000) / elapsedMs;
  return { rate, latenciesMs, generatorCpu: (user + system) / 1000 / elapsedMs };
}

/** Each read is dealt with before the next, so all connections share this. */
const buffer = Buffer.allocUnsafe(262_144);

function repeat(traffic: Traffic, deadline: number, latenciesMs: number[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const conversation = traffic.converse();
    let sentAt = performance.now();
    const callback = (length: number) => {
      try {
        const state = conversation.take(buffer.subarray(0, length));
        if (state === 'more') return true;
        const now = performance.now();
        if (state === 'answered' && now < deadline) socket.write(conversation.request());
        else {
          resolve();
          socket.destroy();
        }
        latenciesMs.push(now - sentAt);
        sentAt = now;
      } catch (error) {
        socket.destroy(new Error(`An answer is wrong: ${(error as Error).message}.`));
      }
      return true;
    };
    const { port } = traffic;
    const socket = connect({
      host: '127.0.0.1',
      port,
      noDelay: true,
      onread: { buffer, callback },
    });
    const limit = setTimeout(
      () => socket.destroy(new Error('The server stopped answering.')),
      deadline - performance.now() + silenceLimitMs,
    );
    socket.on('error', reject).on('close', () => {
      clearTimeout(limit);
      reject(new Error('The server closed a connection.'));
    });
    socket.write(conversation.request());
  });
}
