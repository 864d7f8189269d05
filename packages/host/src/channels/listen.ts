import { once } from 'node:events';
import { lstat, unlink } from 'node:fs/promises';
import { type AddressInfo, connect, type Server } from 'node:net';

/** Gives the port. */
export async function listenOnPort(server: Server, host: string, port: number): Promise<number> {
  try {
    // After a restart, every client of a duplex service comes back at once.
    await once(server.listen({ port, host, backlog: 4096 }), 'listening');
  } catch (error) {
    throw cannotListen(`${host}:${port}`, 'the port is in use', error);
  }
  return (server.address() as AddressInfo).port;
}

/** A Unix socket's path, or on Windows a pipe's name, with or without `\\.\pipe\`. */
export async function listenOnPipe(server: Server, given: string): Promise<void> {
  const windows = process.platform === 'win32';
  const path = windows && !given.startsWith('\\\\') ? `\\\\.\\pipe\\${given}` : given;
  const longest = process.platform === 'linux' ? 107 : 103;
  try {
    // Node would cut it short, and listen somewhere else.
    if (!windows && Buffer.byteLength(path) > longest) {
      throw new Error(`a socket's path may have ${longest} bytes`);
    }
    if (!windows && (await isAbandoned(path))) await unlink(path);
    await once(server.listen(path), 'listening');
  } catch (error) {
    throw cannotListen(path, 'another program listens there, or a file has that name', error);
  }
}

/** A host that was killed leaves its socket's file behind. */
async function isAbandoned(path: string): Promise<boolean> {
  if (!(await lstat(path).catch(() => undefined))?.isSocket()) return false;
  const probe = connect(path);
  return once(probe, 'connect')
    .then(
      () => false,
      (error: NodeJS.ErrnoException) => error.code === 'ECONNREFUSED',
    )
    .finally(() => probe.destroy());
}

function cannotListen(where: string, ifTaken: string, cause: unknown): Error {
  const { code, message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot listen on ${where}: ${code === 'EADDRINUSE' ? ifTaken : message}.`, {
    cause,
  });
}

export const authority = (host: string, port: number) =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;
