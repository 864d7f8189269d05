import { connect } from 'node:net';
import { AnswerReader } from './answer-reader.js';
import { path } from './contract.js';
import type { Load } from './loads.js';

export interface Run {
  readonly port: number;
  readonly load: Load;
  readonly connections: number;
  readonly seconds: number;
  /** Sees every answer, and throws to end the run. */
  check(body: Buffer): void;
}

export interface Measurement {
  /** Answers a second. */
  readonly rate: number;
  /** The share of one core that the load generator took. Near 1, it is the limit. */
  readonly generatorCpu: number;
}

const silenceLimitMs = 60_000;

/**
 * Keeps one request in flight on each connection. When the time is up it waits for those under
 * way, and counts both them and the wait, so that a slow server loses no half-done work.
 */
export async function drive(run: Run): Promise<Measurement> {
  const { port, load } = run;
  const request = Buffer.from(
    `POST ${path} HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\nSOAPAction: "${load.action}"\r\n` +
      'Content-Type: text/xml; charset=utf-8\r\n' +
      `Content-Length: ${Buffer.byteLength(load.body)}\r\n\r\n${load.body}`,
  );
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const deadline = start + run.seconds * 1000;
  const counts = await Promise.all(
    Array.from({ length: run.connections }, () => repeat(run, request, deadline)),
  );
  const elapsedMs = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    rate: (counts.reduce((sum, count) => sum + count) * 1000) / elapsedMs,
    generatorCpu: (user + system) / 1000 / elapsedMs,
  };
}

function repeat({ port, check }: Run, request: Buffer, deadline: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const reader = new AnswerReader();
    let count = 0;
    const callback = (length: number, bytes: Uint8Array) => {
      try {
        const body = reader.push(bytes.subarray(0, length));
        if (!body) return true;
        check(body);
        count++;
        if (performance.now() < deadline) socket.write(request);
        else {
          resolve(count);
          socket.destroy();
        }
      } catch (error) {
        socket.destroy(new Error(`An answer is wrong: ${(error as Error).message}.`));
      }
      return true;
    };
    const onread = { buffer: Buffer.allocUnsafe(262_144), callback };
    const socket = connect({ host: '127.0.0.1', port, noDelay: true, onread });
    const limit = setTimeout(
      () => socket.destroy(new Error('The server stopped answering.')),
      deadline - performance.now() + silenceLimitMs,
    );
    socket.on('error', reject).on('close', () => {
      clearTimeout(limit);
      reject(new Error('The server closed a connection.'));
    });
    socket.write(request);
  });
}
