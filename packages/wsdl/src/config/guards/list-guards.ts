import type { PlannedAccess, PlannedService } from '../planned.js';

/** One thing in a config that keeps callers out. */
export interface ListedGuard {
  /** A contract, an operation or an address. */
  readonly where: string;
  /** The config's key, and its value or one item of it. */
  readonly key: string;
  readonly value: unknown;
}

/** A service's guards, so that a later import can tell which are new. */
export function listGuards(service: PlannedService): ListedGuard[] {
  const { contract, authorization, permissions = {}, requires = {}, endpoints } = service;
  const member = (key: string) => `${contract.name}.${key}`;
  const all = [
    { where: contract.name, key: 'authorization', value: authorization },
    ...Object.entries(permissions).flatMap(([key, value]) =>
      value === 'anyone' ? [] : { where: member(key), key: 'permissions', value },
    ),
    ...Object.entries(requires).flatMap(([key, each]) => accessAt(member(key), { requires: each })),
    ...endpoints.flatMap((endpoint) => [
      ...accessAt(endpoint.path, endpoint),
      ...(endpoint.kind === 'wcf' ? endpoint.endpoints : []).flatMap(({ address, binding }) => {
        if (binding === 'mex') return [];
        const where = address.includes('://') ? address : `${endpoint.path}/${address}`;
        return [{ where, key: 'security', value: binding.security }, ...accessAt(where, binding)];
      }),
    ]),
  ];
  return all.filter(({ value }) => Boolean(value) && value !== 'none');
}

function accessAt(where: string, access: PlannedAccess): ListedGuard[] {
  const { clientCredential, forms, requireTls, requires = [] } = access;
  return [
    { where, key: 'clientCredential', value: clientCredential },
    { where, key: 'requireTls', value: requireTls },
    { where, key: 'authentication', value: forms?.isRequired && 'forms' },
    { where, key: 'requireSsl', value: forms?.options.requireSsl },
    ...requires.map((value) => ({ where, key: 'requires', value })),
  ];
}
