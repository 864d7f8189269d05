import { CallContext, invoke, openSession } from '../src/index.js';

/** Lets every promise that can settle do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

export function recordingLog() {
  const lines = [];
  const add = (_fields, message) => lines.push(message);
  return { lines, info: add, warn: add, error: add };
}

/** A call on a binding with no session. */
export async function callOnce(service, operation, input = {}, details = {}) {
  const { contract } = service;
  const log = recordingLog();
  const context = new CallContext({ contract, operation, protocol: 'test', log, ...details });
  return invoke(service, context, input);
}

/** A client as a transport shows it. Each of its callbacks waits in `callbacks` to be settled. */
export function connectTo(service, options = {}) {
  const log = recordingLog();
  const callbacks = [];
  const endings = [];
  const end = (how) => {
    endings.push(how);
    void session.end();
  };
  const channel = {
    log,
    callBack: ({ operation, input }) =>
      new Promise((resolve, reject) => callbacks.push({ operation, input, resolve, reject })),
    close: (fault) => end(fault?.message ?? 'closed'),
    abort: () => end('aborted'),
    ...options,
  };
  const session = openSession(service, channel);
  async function call(operation, input = {}) {
    let result;
    await session.dispatch(operation, async () => {
      result = await callOnce(service, operation, input, { channel: session, log });
    });
    return result;
  }
  return { session, channel, call, callbacks, endings, log };
}
