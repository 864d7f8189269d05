import type { TlsOptions } from '@samewire/security';
import { z } from 'zod';
import { compileTrust } from '@samewire/http';
import { type Env, hostSchema, portSchema, variableReader } from './variables.js';

export interface HostSettings {
  readonly host: string;
  readonly port: number;
  readonly tcp?: { readonly port: number };
  readonly tls?: TlsOptions;
  readonly trustProxy?: string | undefined;
}

/** Out of a program's settings, those that `startHost` takes. */
export function hostSettingsOf({ host, port, tcp, tls, trustProxy }: HostSettings): HostSettings {
  return { host, port, trustProxy, ...(tcp && { tcp }), ...(tls && { tls }) };
}

/** The environment variable that gives a host's port, and the port when it is not set. */
export interface PortSetting {
  readonly variable: string;
  readonly usual: number;
}

const switchSchema = z.stringbool('true or false').default(false);

const proxiesSchema = z
  .string()
  .refine((text) => {
    try {
      return compileTrust(text);
    } catch {
      return false;
    }
  }, 'addresses or subnets with commas between them, or loopback')
  .optional();

/** Reads `HOST`, a port, `TRUST_PROXY` and the `TLS_` variables. */
export function readHostSettings(
  env: Env,
  { variable, usual }: PortSetting,
  tcpPort?: PortSetting,
): HostSettings {
  const problems: string[] = [];
  const read = variableReader(env, problems);
  const settings = {
    host: read('HOST', hostSchema),
    port: read(variable, portSchema.default(usual)),
    trustProxy: read('TRUST_PROXY', proxiesSchema),
    ...(tcpPort && { tcp: { port: read(tcpPort.variable, portSchema.default(tcpPort.usual)) } }),
  };
  const [cert, key, pfx] = ['TLS_CERT', 'TLS_KEY', 'TLS_PFX'].map(
    (name) => env[name]?.trim() || undefined,
  );
  const passphrase = env.TLS_PASSPHRASE || undefined;
  const clientCertificates = read('TLS_CLIENT_CERTIFICATES', switchSchema);
  const hasTls = Boolean(cert ?? pfx);
  if (!hasTls && (key ?? passphrase ?? clientCertificates)) {
    problems.push('A TLS_ variable is set, but neither TLS_CERT nor TLS_PFX; set one of them.');
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return hasTls
    ? { ...settings, tls: { cert, key, pfx, passphrase, clientCertificates } }
    : settings;
}
