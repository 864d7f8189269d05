import type { TokenCredential } from '@azure/identity';
import { SqlError } from '../../errors.js';
import type { SqlServerSettings } from '../connection-string.js';
import { ByteWriter } from '../tds/bytes.js';
import type { Credential } from './credential.js';

/** As `SqlConnection.AccessToken`: the token is in the login. */
export function tokenCredential(accessToken: () => string | Promise<string>): Credential {
  return {
    needsTls: true,
    begin: ({ federated }) => ({
      async start(login) {
        login.fedAuth = {
          type: 'SECURITYTOKEN',
          echo: federated,
          fedAuthToken: await accessToken(),
        };
      },
    }),
  };
}

/** The server names its tenant and itself, and Azure's library fetches and renews the token. */
export function entraCredential(settings: SqlServerSettings): Credential {
  const byTenant = new Map<string, TokenCredential>();
  const workflow = settings.authentication === 'entraPassword' ? 'default' : 'integrated';
  return {
    needsTls: true,
    begin: ({ federated }) => ({
      start(login) {
        login.fedAuth = { type: 'ADAL', echo: federated, workflow };
      },
      async answer(kind, data) {
        if (kind !== 'federation') return undefined;
        const { tenant, resource } = readFederation(data);
        const source = byTenant.get(tenant) ?? (await sourceFor(settings, tenant));
        byTenant.set(tenant, source);
        const { token } = (await source.getToken(new URL('/.default', resource).href)) ?? {};
        if (!token) throw new Error('Entra ID gave no token.');
        const length = token.length * 2;
        return new ByteWriter()
          .int(length + 4)
          .int(length)
          .utf16(token)
          .finish();
      },
    }),
  };
}

/** FEDAUTHINFO, MS-TDS 2.2.7.12. The authority's host is ignored, so no secret goes where a server says. */
function readFederation(data: Buffer): { tenant: string; resource: string } {
  const options = new Map<number, string>();
  for (let index = 0, at = 4; index < data.readUInt32LE(0); index++, at += 9) {
    const start = data.readUInt32LE(at + 5);
    options.set(data[at]!, data.toString('utf16le', start, start + data.readUInt32LE(at + 1)));
  }
  const [authority, resource] = [options.get(1), options.get(2)];
  if (!authority || !resource) throw new Error('The server named no Entra ID tenant.');
  return { tenant: new URL(authority).pathname.split('/')[1] || 'organizations', resource };
}

async function sourceFor(settings: SqlServerSettings, tenantId: string): Promise<TokenCredential> {
  const azure = await import('@azure/identity');
  const { authentication, user: clientId, password } = settings;
  switch (authentication) {
    case 'entraServicePrincipal':
      return new azure.ClientSecretCredential(tenantId, clientId, password());
    case 'entraManagedIdentity':
      return new azure.ManagedIdentityCredential(clientId ? { clientId } : {});
    case 'entraWorkloadIdentity':
      return new azure.WorkloadIdentityCredential(clientId ? { clientId } : {});
    case 'entraPassword': {
      const application = process.env.AZURE_CLIENT_ID;
      if (application) {
        return new azure.UsernamePasswordCredential(tenantId, application, clientId, password());
      }
      throw new SqlError(
        'connection',
        'Active Directory Password needs the id of an app registration in AZURE_CLIENT_ID.',
      );
    }
    default:
      return new azure.DefaultAzureCredential({
        tenantId,
        managedIdentityClientId: clientId || undefined,
      });
  }
}
