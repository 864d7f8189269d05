import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { startMonoServer } from '../mono-server.js';
import { run } from '../published-wsdl/tools.js';
import { startBalancer } from './balancer.js';
import { Guide, watched } from './guide.js';

const mistakes = [
  ["Decimal.from('1.50')", '1.5'],
  ['2025-03-04T10:00:00Z', '2025-03-04T10:00:00'],
  ['Tags: []', 'Tags: null'],
  ["{ code: 'Client' }", '{}'],
  ['=> cartOf(context)', '=> cartOf(context).toReversed()'],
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
  const old = await startMonoServer(join(interopFolder, 'migration/site'));
  const balancer = await startBalancer(old.origin);
  const guide = new Guide(folder, old.origin);
  ends.push(old.stop, balancer.close, () => guide.stopAll());

  const [proxy, program] = [join(folder, 'Shop.cs'), join(folder, 'Client.exe')];
  await run('wsdl', ['-nologo', `-out:${proxy}`, `${old.origin}/Shop.asmx?wsdl`]);
  const source = join(interopFolder, 'migration/Client.cs');
  await run('mcs', ['-r:System.Web.Services', `-out:${program}`, proxy, source]);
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
  guide.write('shop/samewire.config.ts');
  await deploy(guide.next('--record'));
  client.child.stdin.write('begin\n');
  await client.prints(/(?:lasting session\n.*){2}/s);

  guide.write('shop/handlers.ts', planted);
  expect(await deploy(guide.next('--shadow'))).toMatch(
    /Answered: 0 here, [1-9]\d* by the old server, 0 failed/,
  );
  const stored = () => readFileSync(join(folder, 'shadow.jsonl'), 'utf8');
  while (!/"GetProducts".*"shadow":/.test(stored()) || !/"shadow":.*No such/.test(stored()))
    await rounds(1);
  const shadowed = await guide.run(guide.next('replay shadow.jsonl'));

  const [serveCopy, replay] = [guide.next('serve'), guide.next('--target')];
  const replayed = async () => {
    const copy = await guide.serve(serveCopy);
    return guide.run(replay).finally(copy.stop);
  };
  const wrong = await replayed();
  const shown = guide.blocks('text')[0].split('\n').sort();
  expect([wrong.status, differencesIn(wrong)]).toEqual([1, shown]);
  expect(shown.map((line) => line.split(': ', 2).join(' '))).toEqual([
    'GetCart [0]',
    'GetCart [1]',
    'GetPrice soap:Fault.faultcode',
    'GetProducts [0].Updated',
    'GetProducts [1].Price',
    'GetProducts [1].Tags',
  ]);
  expect([shadowed.status, differencesIn(shadowed)]).toEqual([1, shown.slice(2)]);

  guide.write('shop/handlers.ts');
  const right = await replayed();
  expect(right).toMatchObject({ status: 0 });
  expect(right.output.match(/^\w+ +matching/gm)).toHaveLength(4);

  const both = /Answered: [1-9]\d* here, [1-9]\d* by the old server, 0 failed/;
  expect(await deploy(guide.next('=25%'))).toMatch(/Answered: 0 here.*\nShadow calls: .* 0 failed/);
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
});
