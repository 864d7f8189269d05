import type { SourceOperation, SourceService } from '@samewire/source';
import type { PlannedEndpoint, PlannedService } from '@samewire/wsdl';
import { reachOf } from '../reach.js';
import type { Imported } from '../read-sources.js';
import { type DotnetUse, usesOf } from './dotnet-uses.js';

/** From best to worst. */
export const statuses = ['ready', 'needsSetting', 'blocked'] as const;
export type Status = (typeof statuses)[number];
export type Totals = Record<Status, number>;

interface Judged {
  readonly status: Status;
  /** What it needs, or what blocks it. */
  readonly reasons: readonly string[];
}

export interface AssessedEndpoint extends Judged {
  readonly address: string;
  readonly binding: string;
}

/** It has the status of its service's best endpoint, unless something of its own blocks it. */
export interface AssessedOperation extends Judged {
  readonly name: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** Names from `Assessment.uses`. It is absent where the method's code was not read. */
  readonly uses?: readonly string[] | undefined;
}

export interface AssessedService {
  readonly name: string;
  readonly className?: string | undefined;
  readonly totals: Totals;
  readonly endpoints: readonly AssessedEndpoint[];
  readonly operations: readonly AssessedOperation[];
}

/** What a migration will take. */
export interface Assessment {
  readonly totals: Totals;
  readonly services: readonly AssessedService[];
  /** The most common first. `reasons` lists what is not ready, with how much it holds up. */
  readonly reasons: readonly {
    status: Status;
    reason: string;
    operations: number;
    endpoints: number;
  }[];
  readonly uses: readonly (DotnetUse & { operations: number })[];
}

export function assess({ plan, application }: Pick<Imported, 'plan' | 'application'>): Assessment {
  const byApi = new Map<string, DotnetUse[]>();
  const usesIn = ({ uses }: SourceOperation) => {
    for (const api of uses) if (!byApi.has(api)) byApi.set(api, usesOf(api));
    return [...new Set(uses.flatMap((api) => byApi.get(api)!.map(({ name }) => name)))].sort();
  };
  const services = plan.services.map((planned) => {
    const source = application?.services.find(({ contract }) => contract === planned.contract);
    return assessService(planned, source, usesIn);
  });
  const operations = services.flatMap((each) => each.operations);
  const endpoints = services.flatMap((each) => each.endpoints);
  const count = (all: readonly Judged[], reason: string) =>
    all.filter(({ reasons }) => reasons.includes(reason)).length;
  const statusOf = new Map(
    [...endpoints, ...operations].flatMap(({ status, reasons }) =>
      reasons.map((each) => [each, status] as const),
    ),
  );
  const reasons = Array.from(statusOf, ([reason, status]) => ({
    ...{ status, reason },
    operations: count(operations, reason),
    endpoints: count(endpoints, reason),
  }));
  const uses = Array.from(new Set([...byApi.values()].flat()), (use) => ({
    ...use,
    operations: operations.filter((each) => each.uses?.includes(use.name)).length,
  }));
  return {
    totals: totalsOf(operations),
    services,
    reasons: reasons.sort((a, b) => rank(b) - rank(a) || b.operations - a.operations),
    uses: uses.sort((a, b) => b.operations - a.operations || a.name.localeCompare(b.name, 'en')),
  };
}

const rank = ({ status }: { status: Status }) => statuses.indexOf(status);

function totalsOf(all: readonly Judged[]): Totals {
  const totals = { ready: 0, needsSetting: 0, blocked: 0 };
  for (const { status } of all) totals[status]++;
  return totals;
}

function assessService(
  planned: PlannedService,
  source: SourceService | undefined,
  usesIn: (operation: SourceOperation) => string[],
): AssessedService {
  const { contract, requires = {} } = planned;
  const endpoints = planned.endpoints.flatMap((each) => assessEndpoint(each, planned));
  const [best] = endpoints.toSorted((a, b) => rank(a) - rank(b));
  const usual: Judged = best ?? {
    status: 'blocked',
    reasons: ['no endpoint of its service was found'],
  };
  const names = source?.operations.map(({ name }) => name) ?? Object.keys(contract.operations);
  const operations = names.map((name, index): AssessedOperation => {
    const method = source?.operations[index];
    const guards = Object.hasOwn(requires, name) ? requires[name]! : [];
    const own = method?.leftOut ? [method.leftOut.message] : guards;
    const shared = own.length === 0 || usual.status === 'blocked' ? usual.reasons : [];
    return {
      name,
      status: own.length > 0 ? 'blocked' : usual.status,
      reasons: [...own, ...shared],
      file: method?.file,
      line: method?.line,
      uses: method?.text === undefined ? undefined : usesIn(method),
    };
  });
  return {
    name: contract.name,
    className: source?.className,
    totals: totalsOf(operations),
    endpoints,
    operations,
  };
}

function assessEndpoint(endpoint: PlannedEndpoint, service: PlannedService): AssessedEndpoint[] {
  const { whole, bindings } = reachOf(endpoint);
  const { forms } = endpoint;
  const hasRules = Boolean(service.authorization ?? service.permissions ?? forms?.isRequired);
  return (endpoint.kind === 'wcf' ? bindings : [whole]).map(({ address, binding, ...own }) => {
    const gaps = [...new Set([...whole.gaps, ...own.gaps])];
    if (gaps.length > 0) return { address, binding, status: 'blocked', reasons: gaps };
    const credential = own.credential ?? whole.credential;
    const reasons = [
      credential && `an authentication for ${credential} credentials`,
      forms && hasRules && "the old site's <machineKey>, to read Forms tickets",
      !credential &&
        !forms &&
        service.permissions &&
        'an authentication, for its [PrincipalPermission]',
      (own.hasTls || whole.hasTls) && 'a certificate for TLS, or a proxy that has one',
    ].filter((each) => typeof each === 'string');
    return { address, binding, status: reasons.length > 0 ? 'needsSetting' : 'ready', reasons };
  });
}
