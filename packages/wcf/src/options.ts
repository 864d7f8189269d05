import type { Contract, QName, WcfFormat } from '@samewire/core';
import {
  type HttpEndpointOptions,
  httpEndpointSchema,
  type Limits,
  limitsSchema,
  parseOptions,
} from '@samewire/http';
import { type Authentication, authenticationSchema } from '@samewire/security';
import {
  type Binding,
  bindingKinds,
  clientCredentials,
  type CustomLayers,
  customLayersOf,
  securityModes,
  transferModes,
  type Transport,
} from '@samewire/soap';
import { z } from 'zod';

/** What an `<endpoint>` says in web.config. */
export interface WcfEndpointOptions {
  /**
   * Relative to the service's path. By default that path itself. A net.tcp or net.pipe endpoint may
   * have a whole address, of which only the path counts.
   */
  readonly address?: string;
  readonly binding: Binding | 'mex';
  /** For `mex`: `tcp` makes it a `mexTcpBinding`. By default that of its address, else `http`. */
  readonly transport?: Transport;
  /**
   * The name of a service's contract, by default the first. A contract itself may also be a base
   * or a subset of a service's.
   */
  readonly contract?: string | Contract;
  /** These three name the port and the binding in the WSDL. */
  readonly name?: string;
  readonly bindingName?: string;
  readonly bindingNamespace?: string;
  /** In place of the service's. Of either, a binding with a `clientCredential` uses the one that fits. */
  readonly authentication?: Authentication;
  /** Where they differ from the service's. */
  readonly limits?: Partial<Limits>;
}

/** The options of `wcf()`, besides those that every endpoint takes. */
export interface WcfOptions extends HttpEndpointOptions {
  /** The WSDL service's name. By default the first contract's, without a leading `I`. */
  readonly name?: string;
  /** The WSDL service's namespace. By default `http://tempuri.org/`. */
  readonly namespace?: string;
  /** For contracts and operations that name none. By default `dataContract`. */
  readonly format?: WcfFormat;
  /** `?wsdl` and its like, and the default MEX endpoint. On by default. */
  readonly metadata?: boolean;
  /** Undeclared headers that handlers or interceptors deal with, so `mustUnderstand` is met. */
  readonly understoodHeaders?: readonly QName[];
  /**
   * As `AddressFilterMode`. With `exact`, a message's `To` must name its endpoint. With `prefix` it may
   * name a path below that, and with `any` anything; both also take HTTP requests below the endpoint's
   * path. Only paths are compared, since proxies change the rest. By default `To` is not checked.
   */
  readonly addressFilterMode?: 'exact' | 'prefix' | 'any';
  /** By default basicHttp at the path itself for every contract, and MEX at `mex`. */
  readonly endpoints?: readonly WcfEndpointOptions[];
}

const transport = z.enum(['http', 'tcp', 'pipe']);

const binding = z.union(
  [
    z.enum([...bindingKinds, 'mex']),
    z.strictObject({
      kind: z.enum(bindingKinds),
      security: z.enum(securityModes).optional(),
      clientCredential: z.enum(clientCredentials).optional(),
      secureConversation: z.boolean().optional(),
      encoding: z.enum(['text', 'mtom', 'binary']).optional(),
      transport: transport.optional(),
      transferMode: z.enum(transferModes).optional(),
      webSockets: z.enum(['whenDuplex', 'always', 'never']).optional(),
      idleTimeoutMs: z.union([z.int().positive(), z.literal(Infinity)]).optional(),
      soap: z.enum(['1.1', '1.2']).optional(),
      addressing: z.enum(['none', '1.0', '2004-08']).optional(),
      requires: z.array(z.string()).optional(),
    }),
  ],
  `expected mex, one of ${bindingKinds.join(', ')}, or { kind, security, encoding, soap, addressing }`,
);

const contract = z.custom<string | Contract>(
  (value) => typeof value === 'string' || Reflect.get(Object(value), 'kind') === 'contract',
  'expected a contract or its name',
);

/** The same checks with no defaults, so that the service's own limits show through. */
const someLimits = z.custom<Partial<Limits>>().superRefine((value, context) => {
  for (const { message, path } of limitsSchema.safeParse(value).error?.issues ?? []) {
    context.addIssue({ code: 'custom', message, path });
  }
});

const endpoint = z.strictObject({
  address: z.string().default(''),
  binding,
  transport: transport.optional(),
  contract: contract.optional(),
  name: z.string().min(1).optional(),
  bindingName: z.string().min(1).optional(),
  bindingNamespace: z.string().optional(),
  authentication: authenticationSchema.optional(),
  limits: someLimits.optional(),
});

const schema = httpEndpointSchema.extend({
  name: z.string().min(1).optional(),
  namespace: z.string().default('http://tempuri.org/'),
  format: z.enum(['dataContract', 'xmlSerializer']).default('dataContract'),
  metadata: z.boolean().default(true),
  understoodHeaders: z.array(z.object({ name: z.string(), namespace: z.string() })).default([]),
  addressFilterMode: z.enum(['exact', 'prefix', 'any']).optional(),
  endpoints: z.array(endpoint).min(1).optional(),
});

export type WcfSettings = z.output<typeof schema> & {
  readonly customLayers: CustomLayers;
  /** The service's path, with no last slash. */
  readonly servicePath: string;
};
export type EndpointSettings = z.output<typeof endpoint>;

export function settingsOf(path: string, options: WcfOptions): WcfSettings {
  return {
    ...parseOptions(schema, path, options),
    customLayers: customLayersOf(options),
    servicePath: path.replace(/\/$/, ''),
  };
}
