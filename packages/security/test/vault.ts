import { contract, Fault, operation, t } from '@samewire/core';
import { type Context, implement, type ServiceOptions } from '@samewire/runtime';
import { hashPassword, userStore } from '../src/index.js';

export const Vault = contract(
  'IVault',
  { namespace: 'urn:example:vault' },
  {
    WhoAmI: operation({ output: t.string, transaction: { flow: 'allowed' }, idempotent: true }),
    Open: operation({ output: t.string, transaction: { flow: 'allowed' } }),
    Alarm: operation({ oneWay: true }),
    Fail: operation(),
    Count: operation({ output: t.int, session: true }),
  },
);

export const passwords = { alice: 'pä$$:<&>wörd', bob: 'a second secret' };

/** alice is a keeper, and bob has no role. */
export async function vaultUsers() {
  const hash = (password: string) => hashPassword(password, { cost: 4 });
  return userStore([
    { name: 'alice', passwordHash: await hash(passwords.alice), roles: ['keeper'] },
    { name: 'bob', passwordHash: await hash(passwords.bob) },
  ]);
}

/** `ran` has the context of each call for which an instance was made. */
export function openVault(options: ServiceOptions = {}) {
  const ran: Context[] = [];
  const logged: string[] = [];
  const note = (fields: { err?: unknown }, message: string) =>
    void logged.push(`${message} ${JSON.stringify(fields)} ${fields.err ?? ''}`);
  const service = implement(
    Vault,
    (context) => {
      ran.push(context);
      return {
        WhoAmI: (_, { identity }) =>
          identity ? `${identity.name} by ${identity.method}` : 'nobody',
        Open: () => 'opened',
        Alarm() {},
        Fail() {
          throw new Fault('It is stuck.');
        },
        Count(_, { session }) {
          session.set('count', (session.get<number>('count') ?? 0) + 1);
          return session.get<number>('count')!;
        },
      };
    },
    { instances: 'perCall', roles: { Open: ['keeper'], Alarm: ['keeper'] }, ...options },
  );
  return { service, ran, logged, logger: { info: note, warn: note, error: note } };
}

export const as = (username: keyof typeof passwords) => ({
  credentials: { username, password: passwords[username] },
});

export const basicHeader = (name: string, password: string, encoding: BufferEncoding = 'utf8') => ({
  Authorization: `Basic ${Buffer.from(`${name}:${password}`, encoding).toString('base64')}`,
});
