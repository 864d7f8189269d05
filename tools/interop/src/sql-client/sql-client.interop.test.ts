import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { sql } from '@samewire/sql';
import { openAcceptor } from '../../../../packages/security/src/kerberos/gssapi.js';
import { issue } from '../../../../packages/security/test/certificates.js';
import { codePageNamed } from '../../../../packages/sql/src/mssql/tds/code-pages.js';
import { closeScripted, open, scripted, serve } from '../../../../packages/sql/test/scripted.js';
import { loginField, startTdsServer } from '../../../../packages/sql/test/tds-server.js';
import * as tds from '../../../../packages/sql/test/tokens.js';
import { interopFolder } from '../folders.js';
import { hasKdc, realmName, startRealm } from '../security/realm.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { type AdapterCase, askSqlClient, ourAdapterAnswer } from './adapter-cases.js';
import { recordingFile, tableCases } from './table-cases.js';

const { cells, doneInProcedure, doneProcedure, join, message, numbers, types } = tds;

/** A TDS server that accepts only a Kerberos ticket for its own name, and notes whose it was. */
async function kerberosServer(realm, certificate) {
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
async function signInAlone(env, ...sources) {
  const built = pathToFileURL(`${interopFolder}/../../dist/lib/sql/index.js`);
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

if (!hasDotnet()) console.warn('There is no dotnet, so nothing is compared with SqlClient.');
if (!hasKdc()) console.warn('There is no KDC, so Integrated Security is not tested.');

(hasDotnet() ? describe : describe.skip)('beside SqlClient, on a scripted server', () => {
  const certificate = issue('db');
  let sqlClient;
  const ours = (source) =>
    open(source).then(
      () => 'open',
      ({ number }) => String(number),
    );

  beforeAll(
    async () => void (sqlClient = await buildWcfClient('sql-client', 'SqlClient')),
    600_000,
  );
  afterEach(closeScripted);
  afterAll(() => sqlClient?.remove());

  /** Each client gets servers of its own for each case, and `seen` says what those saw. */
  async function bothOpen(cases, prepare) {
    const [theirs, own] = await Promise.all([0, 1].map(() => Promise.all<any>(cases.map(prepare))));
    const told = (runs, ends) => runs.map((run, at) => [cases[at], ends[at], run.seen()]);
    const expected = told(
      theirs,
      await sqlClient.run('open', ...theirs.map(({ source }) => source)),
    );
    expect(told(own, await Promise.all(own.map(({ source }) => ours(source))))).toEqual(expected);
    return expected;
  }

  test('Encrypt=False encrypts the same messages', async () => {
    const seen = await bothOpen(['none', 'optional', 'forced'], async (encryption) => {
      const server = await serve({ encryption, certificate });
      return {
        source: `${server.source};TrustServerCertificate=True`,
        seen: () => server.of('login')[0].encrypted,
      };
    });
    expect(seen.map(([, end, encrypted]) => [end, encrypted])).toEqual([
      ['open', false],
      ['open', true],
      ['open', true],
    ]);
  });

  test('the same errors of a login are tried again', async () => {
    const errors = [
      233, 615, 926, 1205, 4060, 4221, 10928, 10929, 18456, 40020, 40143, 40166, 40197, 40501,
      40540, 40613, 42108, 42109, 49918, 49919, 49920,
    ];
    const seen = await bothOpen(errors, async (number) => {
      const server = await serve({
        answer: ({ kind }) =>
          kind === 'login' && server.of('login').length === 1
            ? tds.failure(number, 14, 'No.')
            : undefined,
      });
      return {
        source: `${server.source};ConnectRetryInterval=1;Timeout=120`,
        seen: () => server.of('login').length,
      };
    });
    expect(seen).toContainEqual([40613, 'open', 2]);
  });

  test('the failover partner is asked after the same errors', async () => {
    const seen = await bothOpen([954, 4060, 18456, 18486, 18488], async (number) => {
      const first = await serve({
        answer: ({ kind }) => (kind === 'login' ? tds.failure(number, 14, 'No.') : undefined),
      });
      const partner = await serve({
        answer: ({ kind }) =>
          kind === 'login'
            ? tds.loginAccepted(tds.change(13, tds.name(`127.0.0.1,${first.port}`), 0))
            : undefined,
      });
      const source = `${first.source};Database=Shop;Failover Partner=127.0.0.1,${partner.port};Timeout=600`;
      return { source, seen: () => partner.of('login').length };
    });
    expect(seen).toContainEqual([954, 'open', 1]);
  });

  test('counts, messages, errors and a closed reader come out the same', async () => {
    const rows = join(numbers('N', [1, 2]), doneInProcedure({ count: 2, command: 'select' }));
    const wrote = (count?) => doneInProcedure({ count, command: 'insert' });
    const end = join(
      tds.returnValue(0),
      tds.output('@Out', types.int, cells.int(5)),
      doneProcedure(),
    );
    const failed = join(
      message(547, 16, 'No parent.', { state: 2, procedure: 'P', line: 9 }),
      doneInProcedure({ status: 2 }),
    );
    const answers = {
      Counted: join(wrote(2), message(0, 0, 'Half way.'), rows, wrote(3), end),
      Uncounted: join(wrote(), rows, end),
      NoRows: join(wrote(0), rows, end),
      FailsLate: join(
        message(0, 0, 'Starting.'),
        rows,
        failed,
        message(3621, 0, 'Ended.'),
        failed,
        end,
      ),
      FailsFirst: join(failed, rows, end),
      Browses: join(
        tds.columns(tds.column('A', types.varchar()), tds.column('ROWSTAT', types.int)),
        tds.sized(0xa4, 1, tds.text('T')),
        tds.sized(0xa5, [1, 1, 0x08], [2, 0, 0x14]),
        tds.row(cells.sized(Buffer.from('”Á')), cells.int(1)),
        doneInProcedure({ count: 1, command: 'select' }),
        end,
      ),
    };
    const { db, server } = await scripted(({ kind, text }) =>
      kind === 'call'
        ? Object.entries(answers).find(([name]) => text.includes(name))?.[1]
        : undefined,
    );
    async function observe(name) {
      const call = sql.call(name, { Out: sql.output('int') });
      const ran = await db.run(call).then(
        ({ recordsAffected, messages, output }) => ({
          count: recordsAffected ?? -1,
          messages: messages.map((each) => each.message),
          output: output.Out,
        }),
        ({ errors, output }) => ({
          errors: errors.map((each) =>
            [each.number, each.class, each.state, each.procedure, each.line, each.message].join(
              ' ',
            ),
          ),
          output: output.Out,
        }),
      );
      const first = async () => {
        for await (const row of await db.reader(call)) return Object.values(row.toObject());
      };
      return { ran, first: await first().catch(({ number }) => number) };
    }
    const names = Object.keys(answers);
    expect(await Promise.all(names.map(observe))).toEqual(
      await sqlClient.run('observe', server.source, ...names),
    );
    expect(server.of('attention')).toEqual([]);
  });

  test('xml, table-valued and sql_variant parameters have the same bytes', async () => {
    const { db, server } = await scripted(() => {});
    const variants = [
      7,
      2n ** 40n,
      true,
      0.5,
      Decimal.from('-1.50'),
      'ж',
      Buffer.of(1, 2),
      TimeSpan.parse('01:02:03'),
      DateTimeOffset.parse('2024-01-02T03:04:05+02:00'),
      null,
    ];
    const all = [
      sql.typed('<a>ж</a>', 'xml'),
      sql.table('dbo.List', { Id: 'int', Name: 'nvarchar(5)' }, [
        [1, 'ж'],
        [null, null],
      ]),
      ...variants.map((value) => sql.typed(value, 'sql_variant')),
    ];
    for (const V of all) await db.procedure('Take', { V });
    expect(await sqlClient.run('send', server.source)).toBe(all.length);
    // SqlClient gives a sql_variant's own length as its greatest, and we the type's 8,009.
    const sent = server
      .of('call')
      .map(({ bytes }) => bytes.toString('hex').replace(/(?<=4000560000)62.{8}/, '62'));
    expect(sent.slice(0, all.length)).toEqual(sent.slice(all.length));
  });

  test("every code page of SQL Server's has .NET's characters", async () => {
    const pages = [
      437,
      850,
      874,
      932,
      936,
      949,
      950,
      ...Array.from({ length: 9 }, (_, n) => 1250 + n),
    ];
    const theirs = await sqlClient.run('code-page', ...pages.map(String));
    const differing = pages.filter((page, at) => {
      const { decode, encode } = codePageNamed(`CP${page}`);
      const bytes = Buffer.from(theirs[at].bytes, 'base64');
      return (
        bytes.length < 256 ||
        decode(bytes) !== theirs[at].text ||
        !encode(theirs[at].text)?.equals(bytes)
      );
    });
    expect(differing).toEqual([]);
  });

  test("the recorded answers about tables are System.Data's", async () => {
    const answers = await askSqlClient(sqlClient, 'tables', tableCases());
    if (process.env.SAMEWIRE_RECORD)
      writeFileSync(recordingFile, `${JSON.stringify(answers, null, 2)}\n`);
    expect(JSON.parse(readFileSync(recordingFile, 'utf8'))).toEqual(answers);
  });

  test('Fill, FillSchema and Load give the same XML where the server tells of keys', async () => {
    const { column, hex, int, short, sized, text } = tds;
    const latin = tds.collations[1252];
    const [required, made, identity] = [{ flags: 0x08 }, { flags: 0x01 }, { flags: 0x10 }];
    const pointer = join(16, Buffer.alloc(24), int(2), tds.utf16('n'));
    // A column, its table and status in browse mode, and a cell.
    const all = {
      Id: [column('Id', hex('38'), identity), 1, 0x08, int(7)],
      Code: [
        column('Code', join(0xaf, short(5), latin), required),
        1,
        0,
        cells.sized(Buffer.from('ab   ')),
      ],
      Name: [column('Name', types.nvarchar(40)), 1, 0, hex('ffff')],
      Long: [column('Long', types.nvarchar(0xffff)), 1, 0, cells.pieces(tds.utf16('l'))],
      Note: [column('Note', join(0x63, int(0x7ffffffe), latin, 1, text('T'))), 1, 0, pointer],
      Doc: [column('Doc', hex('f100')), 1, 0, cells.pieces(tds.utf16('<a />'))],
      Any: [column('Any', join(0x62, int(8009))), 1, 0, join(int(6), 0x38, 0, int(3))],
      Sum: [column('', types.int, made), 0, 0x04, cells.int(1)],
      Made: [column('Made', hex('38'), { flags: 0x20 }), 1, 0, int(2)],
      Version: [
        column('Version', hex('ad0800'), { flags: 0, userType: 0x50 }),
        1,
        0,
        cells.sized(Buffer.alloc(8, 1)),
      ],
      Loose: [column('Loose', types.int), 1, 0x08, cells.int(4)],
      Part: [column('Part', hex('38'), required), 1, 0x18, int(5)],
      Other: [column('Id', hex('38'), required), 2, 0x08, int(6)],
      Joined: [column('Joined', hex('38'), required), 2, 0x18, int(6)],
    } as const;
    const selects = [
      'Id Code Name Long Note Doc Any Sum Made Version',
      'Loose',
      'Id Part',
      'Id Other',
      'Id Joined',
      'Code Part',
    ];
    let [browses, schemaOnly] = [false, false];
    const { db, server } = await scripted(({ kind, text: sent, reset }) => {
      if (kind !== 'batch') return;
      const [before, names] = sent.split(/SELECT ([\w ]+)/);
      const last = (mode, now) =>
        (before.match(new RegExp(`(?<=${mode} )O\\w+`, 'g'))?.at(-1) ?? (now && !reset && 'ON')) ===
        'ON';
      const modes = [last('NO_BROWSETABLE', browses), last('FMTONLY', schemaOnly)];
      if (!names) return void ([browses, schemaOnly] = modes);
      const chosen = names
        .trim()
        .split(' ')
        .flatMap((name) => (all[name] && (modes[0] || !(all[name][2] & 0x10)) ? [all[name]] : []));
      const origins = [
        sized(0xa4, 1, text('T'), 1, text('U')),
        sized(
          0xa5,
          chosen.map((each, at) => [at + 1, each[1], each[2]]),
        ),
      ];
      const row = tds.row(chosen.map((each) => each[3]));
      return join(
        tds.columns(...chosen.map((each) => each[0])),
        modes[0] ? origins : [],
        modes[1] ? [] : row,
        tds.done(),
      );
    });
    const tasks = ['fill', 'withKey', 'fillSchema', 'load', 'loadKeyed'] as const;
    const cases = selects.flatMap((names) =>
      tasks.map((task): AdapterCase => ({
        task,
        select: `SELECT ${names};`,
        table: task === 'load' ? 'Own' : names === 'Id Other' ? 'Table' : undefined,
      })),
    );
    // .NET 10 names another assembly for Object, and writes a stray attribute in such a cell.
    const asFramework = (xml) =>
      xml
        .replace(
          /System\.Private\.CoreLib[^"]*/,
          'mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089',
        )
        .replace(' xs:xmlns="xs:int"', '');
    const theirs = await askSqlClient(sqlClient, 'adapters', cases, server.source);
    for (const [at, each] of cases.entries()) {
      expect([each, await ourAdapterAnswer(db, each)]).toEqual([each, asFramework(theirs[at])]);
    }
  });

  (hasKdc() ? describe : describe.skip)('with a KDC', () => {
    let realm;
    beforeAll(async () => {
      realm = await startRealm({ alice: 'wonder land' });
      // Jest's process.env is a copy, which the server's Kerberos library does not see.
      const setenv = require('koffi').load('libc.so.6').func('int setenv(str, str, int)');
      setenv('KRB5_CONFIG', realm.env.KRB5_CONFIG, 1);
      realm.administer('addprinc -randkey app', `ktadd -k ${realm.at('app.keytab')} app`);
    });
    afterAll(() => realm?.close());

    test('Integrated Security signs in from a keytab, a ticket cache and a password', async () => {
      const server = await kerberosServer(realm, certificate);
      const source = `${server.address};Integrated Security=SSPI`;
      const cache = (name) => ({ ...realm.env, KRB5CCNAME: `FILE:${realm.at(name)}` });
      const keytab = { ...cache('filled'), KRB5_CLIENT_KTNAME: realm.at('app.keytab') };
      const alice = (password) => `${source};User ID=alice@${realmName};Password=${password}`;
      const forced = `${source};Encrypt=True;TrustServerCertificate=True`;
      try {
        expect(await signInAlone(keytab, source, forced)).toEqual(['open', 'open']);
        // The keytab's tickets are in that cache now. As in SqlClient, a SQL login is ignored.
        expect(await signInAlone(cache('filled'), `${source};User ID=sa;Password=x`)).toEqual([
          'open',
        ]);
        expect(
          await sqlClient.runWith(cache('filled'), 'open', `${source};ServerSPN=${server.spn}`),
        ).toEqual(['open']);
        expect(
          await signInAlone(cache('empty'), alice('wonder land'), alice('wrong'), source),
        ).toEqual([
          'open',
          // With an NTLM plug-in installed, the library offers that next, and the server refuses.
          expect.stringMatching(/could not sign in as alice|Login failed/),
          expect.stringContaining('Run kinit, name a keytab'),
        ]);
        expect(await signInAlone(keytab, `${source};ServerSPN=HTTP/other`)).toEqual([
          expect.stringContaining('Login failed'),
        ]);
        expect(server.principals).toEqual(
          ['app', 'app', 'app', 'app', 'alice'].map((name) => `${name}@${realmName}`),
        );
      } finally {
        await server.close();
      }
    });
  });
});
