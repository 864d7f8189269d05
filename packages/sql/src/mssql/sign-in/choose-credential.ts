import type { SqlServerSettings } from '../connection-string.js';
import type { Credential, SignIn } from './credential.js';

/** Kerberos and Entra ID take a while to load, so only the one in use is. */
export async function credentialFor(
  settings: SqlServerSettings,
  accessToken: (() => string | Promise<string>) | undefined,
): Promise<Credential> {
  if (accessToken) return (await import('./entra-id.js')).tokenCredential(accessToken);
  if (settings.authentication === 'integrated') {
    return (await import('./integrated.js')).integratedCredential(settings);
  }
  if (settings.authentication !== 'password') {
    return (await import('./entra-id.js')).entraCredential(settings);
  }
  const start: SignIn['start'] = (login) => {
    login.userName = settings.user;
    login.password = settings.password();
  };
  return { needsTls: false, begin: () => ({ start }) };
}
