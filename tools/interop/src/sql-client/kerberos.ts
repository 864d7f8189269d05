import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { openAcceptor } from '../../../../packages/security/src/kerberos/gssapi.js';
import {
  loginField,
  type Script,
  startTdsServer,
} from '../../../../packages/sql/test/tds-server.js';
import * as tds from '../../../../packages/sql/test/tokens.js';
import { interopFolder } from '../folders.js';
import type { startRealm } from '../security/realm.js';

/** A TDS server that accepts only a Kerberos ticket for its own name, and notes whose it was. */
export async function kerberosServer(
  realm: Awaited<ReturnType<typeof startRealm>>,
  certificate: Script['certificate'],
) {
  const principals: string[] = [];
  const server = await startTdsServer({
    encryption: 'optional',
    certificate,
    answer(received) {
      if (received.kind !== 'login') return undefined;
      try {
        const { principal, reply } = accept(loginField(received, 'sspi'));
        principals.push(principal);
        return tds.join(tds.sized(0xed, reply), tds.loginAccepted());
      } catch {
        return tds.failure(18452, 14, 'Login failed. The login is from an untrusted domain.');
      }
    },
  });
  const spn = `MSSQLSvc/127.0.0.1:${server.port}`;
  const keytab = realm.at('sql.keytab');
  realm.administer(`addprinc -randkey ${spn}`, `ktadd -k ${keytab} ${spn}`);
  const accept = openAcceptor({ keytab, rcache: 'none:' });
  return { ...server, spn, principals };
}

/** Opens each database in a process with these variables, which the Kerberos library reads itself. */
export async function signInAlone(env: NodeJS.ProcessEnv, ...sources: string[]): Promise<unknown> {
  const built = pathToFileURL(join(interopFolder, '../../dist/lib/sql/index.js'));
  const program = `
    const { openDatabase } = await import(${JSON.stringify(built)});
    const ends = [];
    for (const source of process.argv.slice(1)) {
      const opening = openDatabase(source).then((database) => database.close());
      ends.push(await opening.then(() => 'open', (error) => error.message));
    }
    console.log(JSON.stringify(ends));`;
  const args = ['--input-type=module', '--eval', program, ...sources];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { env })).stdout);
}
