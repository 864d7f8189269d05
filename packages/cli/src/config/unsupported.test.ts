import { contract, operation } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { basic } from '@samewire/security';
import { buildEndpoints } from './build-endpoints.js';
import { mergeMounts } from './mounts.js';
import { servable } from './unsupported.js';

const service = implement(contract('IShop', {}, { Ping: operation() }), {});
const authentication = basic({ users: () => undefined });
const sorted = (endpoint) => servable(mergeMounts([[service, { path: '/a', ...endpoint }]]), false);

describe.each(['asmx', 'wcf', 'webHttp', 'rest'])('a %s endpoint', (kind) => {
  it('is left out while it requires anything', () => {
    expect(sorted({ kind, requires: ['<ipSecurity>'], authentication })).toEqual({
      mounts: [],
      leftOut: ['/a needs <ipSecurity>'],
    });
  });

  it('is left out until its credentials are checked', () => {
    expect(sorted({ kind, clientCredential: 'windows' })).toEqual({
      mounts: [],
      leftOut: [expect.stringMatching(/"authentication".*windows credentials/)],
    });
    const { mounts } = sorted({ kind, clientCredential: 'windows', requires: [], authentication });
    expect(buildEndpoints(mounts)).toHaveLength(1);
  });
});

test("a binding's credentials may be checked by its endpoint or its service", () => {
  const binding = { kind: 'basicHttp', security: 'transport', clientCredential: 'basic' };
  const leftOut = (shared, own) =>
    sorted({ kind: 'wcf', ...shared, endpoints: [{ binding, ...own }] }).leftOut;
  expect(leftOut()).toEqual([expect.stringContaining('basic credentials')]);
  expect(leftOut({ authentication })).toEqual([]);
  expect(leftOut({}, { authentication })).toEqual([]);
});

test('net.tcp with TLS is left out until the host has a certificate', () => {
  const binding = { kind: 'netTcp', security: 'transport', clientCredential: 'none' };
  const endpoints = [{ binding }, { binding: 'netTcp', address: 'plain' }];
  const mounts = mergeMounts([[service, { kind: 'wcf', path: '/a', endpoints }]]);
  expect(servable(mounts, false, false).leftOut).toEqual([expect.stringContaining('--tls-cert')]);
  expect(servable(mounts, false, true).leftOut).toEqual([]);
});
