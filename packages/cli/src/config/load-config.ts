import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setLocale } from '@samewire/host';
import { explainUnknownKeys, meantName } from '@samewire/http';
import { logLevels } from '@samewire/runtime';
import { functionSchema } from '@samewire/security';
import { clientCredentials } from '@samewire/soap';
import { z } from 'zod';
import type { Config } from '@samewire/samewire';
import { type Loader, loadModule, type UserModule } from './load-module.js';

const extensions = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

/** The config module that `source` names. Anything else is taken for a WSDL. */
export function findConfig(source: string): string | undefined {
  if (/^https?:/i.test(source)) return undefined;
  if (extensions.some((each) => source.toLowerCase().endsWith(`.${each}`))) return source;
  if (!existsSync(source) || !statSync(source).isDirectory()) return undefined;
  const file = extensions.map((each) => join(source, `samewire.config.${each}`)).find(existsSync);
  if (file) return file;
  throw new Error(`${source} is a folder with no samewire.config.ts. Name a config or a WSDL.`);
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

const requires = z.array(z.string()).optional();
const binding = z.union([z.string(), z.looseObject({ kind: z.string(), requires })]);

// This is what merging and sorting out look at. An endpoint checks the rest when it is made.
const endpoint = z.looseObject({
  kind: z.enum(['asmx', 'wcf', 'rest', 'webHttp', 'webSocket']),
  path: z.string(),
  requires,
  clientCredential: z.enum(clientCredentials).optional(),
  endpoints: z.array(z.looseObject({ address: z.string().optional(), binding })).optional(),
});

const schema = z.strictObject({
  host: z.string().min(1).optional(),
  port: z.int().min(0).max(65535).optional(),
  httpsPort: z.int().min(0).max(65535).optional(),
  // The host checks the rest of these.
  tcp: z.looseObject({}).optional(),
  pipe: z.looseObject({ path: z.string() }).optional(),
  tls: z.custom(isObject, 'expected { cert, key } or { pfx, passphrase }').optional(),
  migration: z.looseObject({}).optional(),
  policyFiles: z.looseObject({}).optional(),
  health: z.union([z.literal(false), z.looseObject({})]).optional(),
  metrics: z.strictObject({ port: z.int().optional(), host: z.string().optional() }).optional(),
  messageLog: z.looseObject({}).optional(),
  culture: z.union([z.string(), z.looseObject({})]).optional(),
  timeZone: z.string().optional(),
  logLevel: z.enum(logLevels).optional(),
  services: z
    .array(
      z.strictObject({
        contract: z.custom(
          (value) => isObject(value) && Reflect.get(value, 'kind') === 'contract',
          'expected a contract, as contract(…) makes one',
        ),
        handlers: z
          .custom(
            (value) => isObject(value) || typeof value === 'function',
            'expected an object of functions, or a factory of one',
          )
          .optional(),
        // implement() checks these.
        handled: z.array(z.string()).optional(),
        instances: z.string().optional(),
        concurrency: z.string().optional(),
        roles: z.custom(isObject, 'expected an object').optional(),
        authorization: z.array(z.unknown()).optional(),
        permissions: z.custom(isObject, 'expected an object').optional(),
        requires: z.record(z.string(), z.array(z.string())).optional(),
        throttles: z.custom(isObject, 'expected an object').optional(),
        interceptors: z.array(functionSchema()).optional(),
        transactions: z
          .custom(
            (value) => isObject(value) && typeof Reflect.get(value, 'endpoint') === 'function',
            'expected what transactionCoordinator(…) gives',
          )
          .optional(),
        name: z.string().optional(),
        endpoints: z.array(endpoint),
      }),
    )
    .min(1),
});

const isConfigKey = (key: string) => meantName(key, Object.keys(schema.shape)) !== undefined;

/** It also gives this process the config's culture and time zone. */
export async function loadConfig(file: string, fresh?: Loader): Promise<Config> {
  const example = 'export default defineConfig({ services: […] })';
  const config = defaultObject(file, await loadModule(file, fresh), example);
  if (Object.keys(config).length > 0 && !Object.keys(config).some(isConfigKey)) {
    throw new Error(
      `${file} is not a config. Name a samewire.config.ts, or its folder. A config has: ${example}`,
    );
  }
  const parsed = schema.safeParse(config, { error: explainUnknownKeys });
  if (parsed.success) {
    setLocale(parsed.data as Config);
    return parsed.data as Config;
  }
  const problems = parsed.error.issues.map(
    ({ path, message }) => `  ${z.core.toDotPath(path) || 'the config'}: ${message}`,
  );
  throw new Error([`${file} is not a valid config.`, ...problems].join('\n'));
}

/** In an object, since a promise would take a handler named `then` for one of its own. */
export async function loadHandlers(file: string, fresh?: Loader): Promise<{ handlers: object }> {
  const example = 'export default { Add: ({ x, y }) => x + y }';
  return { handlers: defaultObject(file, await loadModule(file, fresh), example) };
}

function defaultObject(file: string, { exports, defaultExport }: UserModule, example: string) {
  const exportsNothing = Object.keys(exports).length === 0 && exports.constructor === Object;
  if (isObject(defaultExport) && !exportsNothing) return defaultExport;
  throw new Error(`${file} needs an object as its default export, as in: ${example}`);
}
