import type { Endpoint, Intent } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import type { RecordedService } from '../recording/entries.js';
import type { MigrationSettings } from './options.js';
import { ShareGuard } from './share-guard.js';

export interface PlannedOperation extends Intent {
  /** The part of its calls that the handler answers. */
  readonly share: number;
  readonly shadowed: boolean;
}

export const nameOf = ({ name, contract }: Service) => name ?? contract.name;

/** An operation's own setting takes the place of the one for `*`. */
const generalFirst = <T>(settings: ReadonlyMap<string, T>) =>
  [...settings].sort(([one], [other]) => Number(other === '*') - Number(one === '*'));

/** Which side each operation is on, with every contradiction in the options found. */
export class Plan {
  readonly #endpoints: readonly Endpoint[];
  readonly #operations = new Map<Service, Map<string, PlannedOperation>>();

  readonly #settings: MigrationSettings;
  readonly #guards = new Map<PlannedOperation, ShareGuard>();

  constructor(endpoints: readonly Endpoint[], settings: MigrationSettings) {
    this.#endpoints = endpoints;
    this.#settings = settings;
    this.refresh();
  }

  /** Works it all out from the handlers that the services have now. Guards begin anew. */
  refresh(): void {
    const { fallback, shares, shadow, guards } = this.#settings;
    for (const service of this.#endpoints.flatMap(({ routing }) => routing?.services ?? [])) {
      const planned = Object.keys(service.contract.operations).map((operation) => {
        const share = !fallback || service.handlers.has(operation) ? 1 : 0;
        return [operation, { service, operation, share, shadowed: false }] as const;
      });
      this.#operations.set(service, new Map(planned));
    }
    if (!fallback && (shadow.operations.length > 0 || shares.size + guards.size > 0)) {
      const what = guards.size > 0 ? 'A guard' : shares.size > 0 ? 'A share' : 'Shadowing';
      throw new TypeError(`${what} needs the old server. Give its URL as the fallback.`);
    }
    for (const name of shadow.operations) {
      for (const each of this.#named(name, 'shadowed'))
        this.#set({ ...each, share: 0, shadowed: true });
    }
    for (const [name, share] of generalFirst(shares)) {
      const named =
        name === '*'
          ? this.all.filter((each) => each.share > 0)
          : this.#named(name, 'given a share', share === 0);
      for (const each of named) {
        if (each.shadowed) {
          throw new TypeError(
            `${name} is shadowed, so the old server answers it. Remove its share.`,
          );
        }
        this.#set({ ...each, share });
      }
    }
    this.#guards.clear();
    for (const [name, settings] of generalFirst(guards)) {
      for (const each of name === '*' ? this.all : this.#named(name, 'guarded'))
        if (each.share > 0) this.#guards.set(each, new ShareGuard(settings));
    }
  }

  guardOf(planned: PlannedOperation): ShareGuard | undefined {
    return this.#guards.get(planned);
  }

  /** Whether a guard sends the calls of any of these operations to the old server. */
  hasTripped(service: Service, operations: ReadonlySet<string>): boolean {
    for (const [planned, { tripped }] of this.#guards) {
      if (tripped && planned.service === service && operations.has(planned.operation)) return true;
    }
    return false;
  }

  get all(): PlannedOperation[] {
    return [...this.#operations.values()].flatMap((each) => [...each.values()]);
  }

  of({ service, operation }: Intent): PlannedOperation {
    return this.#operations.get(service)!.get(operation)!;
  }

  /** Nothing for an operation that is no service's own, such as metadata exchange. */
  find({ service, operation }: Intent): PlannedOperation | undefined {
    return this.#operations.get(service)?.get(operation);
  }

  /** The operations of an endpoint that get any of their calls here. */
  portedAt(endpoint: Endpoint): string[] {
    return this.#at(endpoint, (share) => share > 0);
  }

  /** Those that get any of their calls on the old server. */
  passedAt(endpoint: Endpoint): string[] {
    return this.#at(endpoint, (share) => share < 1);
  }

  recordedServices(): RecordedService[] {
    return Array.from(this.#operations, ([service, operations]) => ({
      kind: 'service',
      time: new Date().toISOString(),
      name: nameOf(service),
      paths: this.#endpoints
        .filter(({ routing }) => routing?.services.includes(service))
        .map(({ path }) => path),
      operations: Array.from(operations, ([name, { share, shadowed }]) => ({
        name,
        share,
        shadowed: shadowed || undefined,
        ported: service.handlers.has(name),
      })),
    }));
  }

  /** A session's values live on one side. The services of one site share them by their cookie. */
  splitSessions(): string[] {
    const byCookie = new Map<string, Set<PlannedOperation>>();
    for (const { routing } of this.#endpoints) {
      if (!routing?.sessions) continue;
      const { cookieName, operations } = routing.sessions;
      const own = routing.services.flatMap((service) =>
        [...operations]
          .filter((key) => Object.hasOwn(service.contract.operations, key))
          .map((operation) => this.of({ service, operation })),
      );
      byCookie.set(cookieName, new Set([...(byCookie.get(cookieName) ?? []), ...own]));
    }
    return [...byCookie].flatMap(([cookie, operations]) => {
      const group = (test: (share: number) => boolean, where: string) => {
        const names = [...operations]
          .filter(({ share }) => test(share))
          .map((each) => each.operation);
        return names.length > 0 ? [`${listed(names)} ${where}`] : [];
      };
      const sides = [
        ...group((share) => share === 1, 'here'),
        ...group((share) => share > 0 && share < 1, 'on either side'),
        ...group((share) => share === 0, 'on the old server'),
      ];
      if (sides.length < 2) return [];
      return (
        `Operations that may use the session (${cookie}) are split: ${sides.join('; ')}. Neither ` +
        "side sees the other's session values. Move those that share values together, and list " +
        'only those that have a session in sessions.operations.'
      );
    });
  }

  #at({ routing }: Endpoint, test: (share: number) => boolean): string[] {
    return this.all
      .filter(({ service, share }) => test(share) && routing?.services.includes(service))
      .map(({ operation }) => operation);
  }

  #set(planned: PlannedOperation): void {
    this.#operations.get(planned.service)!.set(planned.operation, planned);
  }

  #named(name: string, purpose: string, mayLackHandler = false): PlannedOperation[] {
    const namesOf = ({ service, operation }: PlannedOperation) => [
      operation,
      `${nameOf(service)}.${operation}`,
      `${service.contract.name}.${operation}`,
    ];
    const found = this.all.filter((each) => namesOf(each).includes(name));
    const handled = found.filter(({ service, operation }) => service.handlers.has(operation));
    if (handled.length > 0 || (mayLackHandler && found.length > 0)) return handled;
    const problem = `${name} cannot be ${purpose}, since`;
    if (found.length > 0) throw new TypeError(`${problem} it has no handler. Write one first.`);
    const near = this.all
      .flatMap(namesOf)
      .find((each) => each.toLowerCase() === name.toLowerCase());
    const hint = near
      ? `Letter case counts: the operation is ${near}.`
      : `The operations are ${listed(
          this.all.map(({ operation }) => operation),
          20,
        )}.`;
    throw new TypeError(`${problem} no operation has that name. ${hint}`);
  }
}

export function listed(names: readonly string[], most = 5): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + more;
}
