import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { htmlReport, RecordingWriter, replay } from '@samewire/migrate';
import { type Browser, startBrowser } from './help-page-browser.js';

jest.setTimeout(60_000);

const markup = `</code></pre></td></table><img src=x onerror="document.title='run'"><script>document.title='run'</script>`;
const message = (type, text): any => ({
  status: 200,
  headers: [['Content-Type', type]],
  body: Buffer.from(text),
});
const asXml = (text) => message('text/xml', `<a><![CDATA[${text}]]></a>`);
const asJson = (text) => message('application/json', JSON.stringify({ [text]: text }));
const asPage = (text) => message('text/html', text);

let folder: string;
let browser: Browser;
let page: string;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'samewire-report-'));
  const writer = new RecordingWriter(join(folder, 'calls.jsonl'));
  for (const [at, form] of [asXml, asJson, asPage].entries()) {
    writer.write({
      kind: 'exchange',
      id: markup,
      time: markup,
      operation: `${at}${markup}`,
      request: { ...form(markup), method: 'POST', target: `/${markup}` },
      response: form(markup),
      shadow: { response: form(`<b>${markup}`) },
    });
  }
  await writer.close();
  page = htmlReport(await replay(join(folder, 'calls.jsonl')));
  browser = await startBrowser();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function open(html) {
  const file = join(folder, `${html.length}.html`);
  writeFileSync(file, html);
  await browser.open(pathToFileURL(file).href);
}

test("markup in a recorded message stays text, even without the page's policy", async () => {
  const unguarded = page.replace(/<meta http-equiv="Content-Security-Policy"[^>]*>/, '');
  expect(unguarded).not.toBe(page);
  await open(unguarded);
  expect(await browser.evaluate('document.title')).toBe(
    '3 of 3 exchanges differ · Samewire shadow',
  );
  expect(await browser.evaluate('document.querySelectorAll("img, script, .sides b").length')).toBe(
    0,
  );
  const texts = (selector) =>
    browser.evaluate(
      `[...document.querySelectorAll('${selector}')].map((each) => each.textContent)`,
    );
  expect(await texts('.differs .old code')).toEqual([
    `<a>${markup}</a>`,
    expect.stringContaining('<script>'),
    markup,
  ]);
  expect(await texts('.name a')).toEqual([0, 1, 2].map((at) => at + markup));
  expect(await texts('pre')).toEqual(Array(3).fill(expect.stringContaining('<script>')));
});

test('the policy admits the style, and the page loads nothing and fits its window', async () => {
  await open(page);
  expect(
    await browser.evaluate(`[
      getComputedStyle(document.querySelector('.tiles')).display,
      performance.getEntriesByType('resource').length,
      document.documentElement.scrollWidth <= innerWidth,
    ]`),
  ).toEqual(['grid', 0, true]);
});
