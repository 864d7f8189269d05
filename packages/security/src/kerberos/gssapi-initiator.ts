import { bufferOf, continueNeeded, emptyBuffer, gssapi, oidOf, spnego } from './gssapi-library.js';
import type { Initiator, InitiatorOptions } from './initiator-types.js';
import { offThread } from './native.js';

const userName = oidOf('2a864886f71201020101');
const serviceName = oidOf('2a864886f71201020104');
const initiateOnly = 1;
const mutualAuthentication = 2;

export function gssapiSteps({ spn, account, channelBinding }: InitiatorOptions): Initiator {
  const gss = gssapi();
  const [target, user, credential, context] = [[null], [null], [null], [null]];
  const minor = [0];
  const check = (major: number) => {
    if (major !== 0 && major !== continueNeeded) throw gss.failure(major, minor[0]!);
  };
  const importName = (name: string, type: object, into: unknown[]) =>
    check(gss.importName(minor, bufferOf(Buffer.from(name)), type, into));

  async function prepare(): Promise<void> {
    // From `service@host`, the library finds the host's full name and its realm.
    if (spn.includes('@')) importName(spn, userName, target);
    else importName(spn.replace('/', '@'), serviceName, target);
    if (!account) return;
    const [, domain, name] = /^([^\\]+)\\(.+)$/.exec(account.name) ?? [];
    importName(domain ? `${name}@${domain.toUpperCase()}` : account.name, userName, user);
    const password = bufferOf(Buffer.from(account.password));
    const wanted = [user[0], password, 0, { count: 1, elements: [spnego] }, initiateOnly];
    check(await offThread(gss.acquireWithPassword, minor, ...wanted, credential, null, null));
  }

  const none = emptyBuffer();
  const bindings = channelBinding
    ? { fromType: 0, from: none, toType: 0, to: none, data: bufferOf(channelBinding) }
    : null;
  return {
    async step(token) {
      if (!target[0]) await prepare();
      const output = emptyBuffer();
      const terms = [target[0], spnego, mutualAuthentication, 0, bindings];
      const input = token ? bufferOf(Buffer.from(token)) : null;
      const results = [null, output, null, null];
      const major = await offThread(
        gss.initiate,
        minor,
        credential[0],
        context,
        ...terms,
        input,
        ...results,
      );
      const next = gss.take(output);
      check(major);
      return next;
    },
    close() {
      if (context[0]) gss.deleteContext([0], context, null);
      if (credential[0]) gss.releaseCredential([0], credential);
      for (const name of [target, user]) if (name[0]) gss.releaseName([0], name);
    },
  };
}
