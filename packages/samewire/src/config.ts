import type { AsmxOptions } from '@samewire/asmx';
import type { Contract } from '@samewire/core';
import type { LocaleOptions, SocketOptions } from '@samewire/host';
import type {
  AuthorizationRule,
  BehaviorOptions,
  Permissions,
  HandlerSource,
  Interceptor,
  Roles,
} from '@samewire/runtime';
import type { PolicyFiles } from '@samewire/http';
import type { MigrationOptions } from '@samewire/migrate';
import type { RestOptions, WebHttpOptions, WebSocketOptions } from '@samewire/rest';
import type { TlsOptions } from '@samewire/security';
import type { BindingOptions } from '@samewire/soap';
import type { TransactionCoordinator } from '@samewire/transactions';
import type { WcfOptions } from '@samewire/wcf';
import type { MonitorConfig } from './monitor-config.js';

type At<Kind> = { readonly kind: Kind; readonly path: string };

/**
 * One endpoint in a config: its `kind`, its `path`, and the options of the function of that name.
 * Services that have a `wcf` or a `rest` endpoint at one path share it. They need to set an option
 * only once, and two different values are an error.
 */
export type EndpointConfig = Needs &
  (
    | (At<'asmx'> & AsmxOptions)
    | (At<'wcf'> & WcfOptions)
    | (At<'rest'> & RestOptions)
    | (At<'webHttp'> & WebHttpOptions)
    | (At<'webSocket'> & WebSocketOptions)
  );

interface Needs {
  /** What the old endpoint had and ours lacks. While anything is listed, it is not served. */
  readonly requires?: readonly string[];
  /** What the old endpoint's callers brought. It is not served until it has an `authentication`. */
  readonly clientCredential?: BindingOptions['clientCredential'];
}

/**
 * One service in a config: its contract, handlers and endpoints, and the options of `implement()`.
 */
export interface ServiceConfig<Of extends Contract = Contract> extends BehaviorOptions {
  readonly contract: Of;
  readonly handlers?: NoInfer<HandlerSource<Of>>;
  /** With a factory: the operations that its instances have handlers for. By default all. */
  readonly handled?: readonly string[];
  /** Who may call each operation, at every endpoint. */
  readonly roles?: Roles;
  /**
   * By operation: what guarded it on the old server and is not carried over. While anything is
   * listed, the operation counts as having no handler, also under `--mock`.
   */
  readonly requires?: Readonly<Record<string, readonly string[]>>;
  /** ASP.NET's `<authorization>` rules, nearest first. They hold at every endpoint. */
  readonly authorization?: readonly AuthorizationRule[];
  /** Each operation's `[PrincipalPermission]` attributes. */
  readonly permissions?: Permissions;
  /** Outermost first. */
  readonly interceptors?: readonly Interceptor[];
  /** Lets a caller's transaction join its calls. The coordinator's routes are served too. */
  readonly transactions?: TransactionCoordinator;
  /** What other hosts know it by, where one coordinator has two services of one contract. */
  readonly name?: string;
  readonly endpoints: readonly EndpointConfig[];
}

/** The settings that a `samewire.config.ts` exports by default. */
export interface Config<Of extends readonly Contract[] = readonly Contract[]>
  extends MonitorConfig, LocaleOptions {
  /** By default 127.0.0.1. */
  readonly host?: string;
  /** By default 8080. */
  readonly port?: number;
  /** Serves HTTPS. A relative path in it starts at the working directory. */
  readonly tls?: TlsOptions;
  /** With `tls`: serves HTTPS here, and plain HTTP on `port`. */
  readonly httpsPort?: number;
  /** For net.tcp endpoints. The port is by default 8082. */
  readonly tcp?: Partial<SocketOptions['tcp']>;
  /** For net.pipe endpoints. */
  readonly pipe?: SocketOptions['pipe'];
  /** Silverlight's and Flash's policy files, served at the root of the site. */
  readonly policyFiles?: PolicyFiles;
  /** The old server, each operation's share, and what is shadowed or recorded. */
  readonly migration?: MigrationOptions;
  readonly services: { readonly [Index in keyof Of]: ServiceConfig<Of[Index]> };
}

/**
 * Wraps the settings in `samewire.config.ts`, so that the compiler checks each service's handlers
 * against its contract.
 *
 * @example
 * ```ts
 * export default defineConfig({
 *   services: [{ contract: Shop, handlers, endpoints: [{ kind: 'asmx', path: '/Shop.asmx' }] }],
 * });
 * ```
 */
export function defineConfig<Of extends readonly Contract[]>(config: Config<Of>): Config<Of> {
  return config;
}
