import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { type Host, startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { type Browser, startBrowser } from './help-page-browser.js';

jest.setTimeout(60_000);

const Line = t.record('Line', { Item: t.string, Count: t.int });
const Shop = contract(
  'Shop',
  {},
  {
    // In a browser, fields with these names hide the form's own properties.
    Join: operation({ input: { action: t.string, method: t.array(t.int) }, output: t.string }),
    Order: operation({
      input: { lines: t.array(Line) },
      output: t.string,
      requestHeaders: { Ticket: t.record('Ticket', { Token: t.string }) },
    }),
  },
);
const shop = implement(Shop, {
  Join: ({ action, method }) => `${action}:${method.join('+')}`,
  Order: ({ lines }) => `ordered ${lines[0].Item}`,
});

let host: Host;
let browser: Browser;
beforeAll(async () => {
  const byGet = asmx('/Get.asmx', shop, { protocols: { httpGet: true, httpPost: false } });
  host = await startHost({ endpoints: [asmx('/Shop.asmx', shop), byGet], port: 0 });
  browser = await startBrowser();
});
afterAll(async () => {
  await browser?.close();
  await host.close();
});

/** Fills in the page's nth form, presses its button, and gives the status and answer shown. */
const submit = (index: number, fill: string) =>
  browser.evaluate(`new Promise((resolve) => {
    const section = document.querySelectorAll('section')[${index}];
    const fields = section.querySelectorAll('input, textarea');
    const [status, answer] = section.querySelectorAll('output, .answer');
    ${fill};
    section.querySelector('button').click();
    setInterval(() => status.className && resolve([status.textContent, answer.textContent]), 20);
  })`);

it.each(['Shop', 'Get'])('submits the plain form of %s.asmx', async (file) => {
  await browser.open(`${host.origin}/${file}.asmx?op=Join`);
  const shown = await submit(0, String.raw`fields[0].value = 'é <b>'; fields[1].value = '1\n2\n'`);
  expect(shown).toEqual(['200 OK', expect.stringContaining('>é &lt;b&gt;:1+2</string>')]);
});

it.each([
  ['1.1', 0, 'http://schemas.xmlsoap.org/soap/envelope/'],
  ['1.2', 1, 'http://www.w3.org/2003/05/soap-envelope'],
])('sends an edited SOAP %s request', async (_, index, envelope) => {
  await browser.open(`${host.origin}/Shop.asmx?op=Order`);
  const edit = `fields[0].value = fields[0].value.replace(/<Item>[^<]*/, '<Item>thé')`;
  const [status, answer] = await submit(index, edit);
  expect(status).toBe('200 OK');
  expect(answer).toContain('<OrderResult>ordered thé</OrderResult>');
  expect(answer).toContain(envelope);
});

it('shows a refusal', async () => {
  await browser.open(`${host.origin}/Shop.asmx?op=Order`);
  expect((await submit(0, `fields[0].value = '<broken'`))[0]).toBe('400 Bad Request');
});
