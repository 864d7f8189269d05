import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { startMonoServer } from '../mono-server.js';
import { run } from '../published-wsdl/tools.js';
import { startBalancer } from './balancer.js';
import { Guide, watched } from './guide.js';

const handlers = 'shop/services/Shop/handlers.ts';
const mistakes = [
  ["Decimal.from('1.50')", '1.5'],
  ['2025-03-04T10:00:00Z', '2025-03-04T10:00:00'],
  ['Tags: []', 'Tags: null'],
  ["{ code: 'Client' }", '{}'],
  ['=> cartOf(context)', '=> cartOf(context).toReversed()'],
  ['identity?.name', 'identity?.name.toUpperCase()'],
];
const planted = (text) =>
  mistakes.reduce((each, [right, wrong]) => each.replace(right, wrong), text);
const differencesIn = ({ output }) => [...new Set(output.match(/^\w+: .* → .*$/gm))].sort();

const ends = [];
afterAll(async () => {
  for (const end of ends.reverse()) await end();
});

test('the guide migrates a stateful service on Mono, while its proxy calls with no failure', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-guide-'));
  ends.push(() => rmSync(folder, { recursive: true }));
  const [own, site] = [join(interopFolder, 'migration'), join(folder, 'site')];
  cpSync(join(own, 'ShopSolution'), join(folder, 'ShopSolution'), { recursive: true });
  for (const part of ['ShopSolution/Web', 'mono'])
    cpSync(join(own, part), site, { recursive: true });
  const old = await startMonoServer(site);
  const balancer = await startBalancer(old.origin);
  const keys = JSON.parse(readFileSync(join(site, 'tickets.json'), 'utf8'));
  const guide = new Guide(folder, old.origin, {
    MACHINE_VALIDATION_KEY: keys.validationKey,
    MACHINE_DECRYPTION_KEY: keys.decryptionKey,
  });
  ends.push(old.stop, balancer.close, () => guide.stopAll());

  const [proxy, program] = [join(folder, 'Shop.cs'), join(folder, 'Client.exe')];
  await run('wsdl', ['-nologo', `-out:${proxy}`, `${old.origin}/Shop.asmx?wsdl`]);
  const source = join(interopFolder, 'migration/Client.cs');
  await run('mcs', ['-r:System.Web.Services,System.Data', `-out:${program}`, proxy, source]);
  const client = watched('mono', [program, `${balancer.origin}/Shop.asmx`], folder);
  ends.push(client.stop);
  const rounds = (count) => client.prints(new RegExp(`(?:round.*\\n){${count}}`));
  await rounds(1);

  let live;
  /** Gives the traffic to a new server, and returns what the earlier one printed. */
  async function deploy(command) {
    const earlier = live;
    live = await guide.serve(command);
    balancer.moveTo(live.origin);
    await rounds(3);
    const stopped = await earlier?.stop();
    await rounds(3);
    expect(stopped?.status ?? 0).toBe(0);
    return stopped?.output;
  }

  expect(await guide.run(guide.next('import'))).toMatchObject({ status: 0 });
  await deploy(guide.next('--record'));
  client.child.stdin.write('begin\n');
  await client.prints(/(?:lasting session\n.*){2}/s);

  expect(await guide.run(guide.next('extract'))).toMatchObject({ status: 0 });
  guide.write(handlers, planted);
  expect(await deploy(guide.next('--shadow'))).toMatch(
    /Answered: 0 here, [1-9]\d* by the old server, 0 failed/,
  );
  const stored = () => readFileSync(join(folder, 'shadow.jsonl'), 'utf8');
  for (const text of ['GetProductsResult', 'No such', 'ANN', 'BOB'])
    while (!new RegExp(`"shadow":.*${text}`).test(stored())) await rounds(1);
  const shadowed = await guide.run(guide.next('replay shadow.jsonl'));

  const replay = guide.next('--project');
  const replayed = () => guide.run(replay);
  const wrong = await replayed();
  const shown = guide.blocks('text')[0].split('\n').sort();
  expect([wrong.status, differencesIn(wrong)]).toEqual([1, shown]);
  expect(shown.map((line) => line.split(': ', 2).join(' '))).toEqual([
    'GetCart [0]',
    'GetCart [1]',
    'GetOrders Orders[Id=7].Customer',
    'GetOrders Orders[Id=7].Customer',
    'GetPrice soap:Fault.faultcode',
    'GetProducts [0].Updated',
    'GetProducts [1].Price',
    'GetProducts [1].Tags',
  ]);
  expect([shadowed.status, differencesIn(shadowed)]).toEqual([1, shown.slice(2)]);

  guide.write(handlers);
  const right = await replayed();
  expect(right).toMatchObject({ status: 0 });
  expect(right.output.match(/^\w+ +matching/gm)).toHaveLength(6);
  expect(right.output).not.toMatch('Followed');
  expect(right.output).toMatch('6 of 6 operations are ported.');
  expect(readFileSync(join(folder, 'calls.jsonl'), 'utf8')).not.toMatch(/oolong|sencha|mistyped/);

  const both = /Answered: [1-9]\d* here, [1-9]\d* by the old server, 0 failed/;
  const [share, status] = [guide.next('--guard'), guide.next('status')];
  guide.write(handlers, (text) => text.replace('() => products', '() => undefined.x'));
  const broken = await guide.serve(share);
  const statuses = [];
  while (statuses.length < 16)
    statuses.push((await fetch(`${broken.origin}/Shop.asmx/GetProducts`)).status);
  expect(statuses.map((each) => (each === 200 ? '.' : 'x')).join('')).toBe('...x...x........');
  expect((await guide.run(status)).output).toMatch(/^GetProducts +sent back +100% +- +- +14 /m);
  await broken.stop();

  guide.write(handlers);
  expect(await deploy(share)).toMatch(/Answered: 0 here.*\nShadow calls: .* 0 failed/);
  expect((await guide.run(status)).output).toMatch(/^GetOrders +shared 25%/m);
  expect(await deploy(guide.next('--keep-sessions'))).toMatch(both);
  await client.prints(/lasting session/);
  client.child.stdin.write('end\n');
  await client.prints(/^round\n/m);

  expect(await guide.run(guide.next('diff'))).toMatchObject({ status: 0 });
  await old.stop();
  await rounds(3);
  client.child.stdin.end();
  expect(await client.ended).toMatchObject({ status: 0 });
  expect((await live.stop()).output).toMatch(both);

  await guide.serve(guide.next('serve'));
  expect(await guide.run(guide.next('call'))).toEqual({
    status: 0,
    output: expect.stringContaining('1.50'),
  });
  expect(guide.commands).toEqual([]);
}, 900_000);
