import { type Host, startHost } from '@samewire/host';
import { rest, webHttp } from '@samewire/rest';
import { type Browser, startBrowser } from '../help-page-browser.js';
import { orders, types } from './store.js';

jest.setTimeout(90_000);

let host: Host;
let browser: Browser;
beforeAll(async () => {
  const old = webHttp('/Orders.svc', orders, { automaticFormatSelection: true });
  host = await startHost({
    endpoints: [old, rest('/', [orders, types], { title: 'Store' })],
    port: 0,
  });
  browser = await startBrowser();
});
afterAll(async () => {
  await browser?.close();
  await host.close();
});

/** Opens an operation, fills in its form, presses Send, and gives what the page then shows. */
const send = (id: string, fill = '') =>
  browser.evaluate(`new Promise((resolve) => {
    const operation = document.getElementById('${id}');
    const find = (selector) => operation.querySelector(selector);
    const field = (name) => find('[data-name="' + name + '"]');
    operation.addEventListener('toggle', () => {
      ${fill};
      find('button').click();
      const shown = () => ['output', '.exchange', '.answer'].map((each) => find(each).textContent);
      setInterval(() => find('output').className && resolve(shown()), 20);
    });
    find('summary').click();
  })`);

describe('the plain JSON page', () => {
  beforeEach(() => browser.open(`${host.origin}/help`));

  it('gets an answer to every sample request', async () => {
    const ids = await browser.evaluate(
      `[...document.querySelectorAll('.operation')].map(({ id }) => id)`,
    );
    const statuses = [];
    for (const id of ids) statuses.push(`${id} ${(await send(id))[0]}`);
    expect(statuses).toEqual([
      'Orders.Search 200 OK',
      'Orders.Find 403 Forbidden',
      'Orders.Save 200 OK',
      'Orders.Cancel 204 No Content',
      'Orders.Remind 202 Accepted',
      'Types.Sample 200 OK',
      'Types.Echo 200 OK',
      'Types.File 200 OK',
      'Types.Start 204 No Content',
      'Types.Stop 204 No Content',
    ]);
  });

  it('sends an edited path, header and body, and loses no digit', async () => {
    const [status, exchange, answer] = await send(
      'Orders.Save',
      `field('key').value = '9007199254740993';
      field('Soap-Ticket').value = '{"Token":"€"}';
      find('.body').value = '{"Total": 12345678901234567.890, "Items": ["<b>thé</b>"]}'`,
    );
    expect(status).toBe('200 OK');
    expect(exchange).toContain(String.raw`soap-ticket: {"Token":"\u20ac"}`);
    expect(answer).toContain('{\n  "Id": "9007199254740993",');
    expect(answer).toContain('"Total": "12345678901234567.890"');
    expect(answer).toContain('"<b>thé</b>"');
  });

  it('escapes the values in an address', async () => {
    const fill = String.raw`field('name').value = 'a/?'; field('type').value = '#';
      field('rest').value = 'b/c'; field('id').value = '1\n2'; field('at').value = '{"X":3}'`;
    expect((await send('Types.File', fill))[2]).toBe('"a/? # b/c 1,2 3"');
  });

  it('filters its operations', async () => {
    const visible = await browser.evaluate(`
      Object.assign(document.querySelector('#filter'), { value: 'delete' }).dispatchEvent(new Event('input'));
      [...document.querySelectorAll('.operation')].filter((each) => each.checkVisibility()).map(({ id }) => id)`);
    expect(visible).toEqual(['Orders.Cancel']);
  });
});

describe('the webHttp page', () => {
  beforeEach(() => browser.open(`${host.origin}/Orders.svc/help`));

  it.each([0, 1])('sends the sample body in format %i', async (index) => {
    const choose = `find('.format').selectedIndex = ${index}; find('.format').dispatchEvent(new Event('change'))`;
    const [status, , answer] = await send(
      'Operations.Save',
      `${choose}; field('key').value = '9007199254740993'`,
    );
    expect([status, answer]).toEqual([
      '200 OK',
      expect.stringContaining('<Id>9007199254740993</Id>'),
    ]);
  });

  it('shows the words of an error page', async () => {
    const [status, , answer] = await send('Operations.Search', `field('take').value = 'x'`);
    expect([status, answer]).toEqual([
      '400 Bad Request',
      expect.stringMatching(/^take: "x" is not/),
    ]);
  });
});
