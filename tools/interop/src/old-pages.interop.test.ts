import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { webHttp } from '@samewire/rest';
import { implement } from '@samewire/runtime';
import { formsAuthentication } from '@samewire/security';
import { interopFolder } from './folders.js';
import { startBrowser } from './help-page-browser.js';
import { startMonoServer } from './mono-server.js';

jest.setTimeout(120_000);

const fromRoot = (path) => readFileSync(join(interopFolder, '../..', path), 'utf8');
const { validationKey, decryptionKey, written } = JSON.parse(
  fromRoot('packages/security/test/forms-tickets.json'),
);
const [{ text: ticket, compatibilityMode, validation }] = written;

const text = operation({ output: t.string });
const Site = contract(
  'Site',
  {},
  {
    Raw: operation(),
    ...{ Appended: text, Ended: text, Denied: text, Moved: text, Upload: text, WhoAmI: text },
    News: operation({ output: t.string, web: { method: 'GET', responseFormat: 'json' } }),
  },
);
const write = ({ response }, contentType, body) => {
  response.contentType = contentType;
  response.write(body);
};
const site = implement(Site, {
  Raw: (_, context) => write(context, 'application/json', '[1]'),
  Appended: (_, context) => (write(context, 'application/json', '[1]'), 'x'),
  Ended: (_, context) => (write(context, 'text/csv; charset=utf-8', 'a,b'), context.response.end()),
  Denied: (_, { response }) => ((response.status = 403), 'no'),
  Moved: (_, { response }) => response.redirect('/elsewhere?a=1'),
  Upload(_, { request }) {
    const [{ fileName, contentType, content }] = request.files;
    return [request.form.get('NOTE'), fileName, contentType, content.length].join(':');
  },
  WhoAmI: (_, { identity }) => identity.name,
  News: () => 'café',
});

let old, host, browser;
beforeAll(async () => {
  old = await startMonoServer(join(interopFolder, 'old-site'));
  const logger = { info() {}, warn() {}, error() {} };
  const options = { logger, script: true, protocols: { httpGet: true, httpPost: true } };
  const machineKey = { validationKey, decryptionKey, compatibilityMode, validation };
  const guarded = {
    authentication: formsAuthentication({ machineKey }),
    cors: { origins: [old.origin], credentials: true },
  };
  const endpoints = [
    asmx('/Site.asmx', site, options),
    asmx('/Private.asmx', site, { ...options, ...guarded }),
    webHttp('/Site.svc', site, { crossDomainScriptAccessEnabled: true }),
  ];
  host = await startHost({ port: 0, endpoints });
});
afterAll(() => Promise.all([browser?.close(), host?.close(), old?.stop()]));

async function onBoth(path, init) {
  const ask = async ({ origin }) => {
    const response = await fetch(origin + path, { redirect: 'manual', ...init });
    const { status, headers } = response;
    const body = (await response.text()).replaceAll('\r\n', '\n');
    // The page behind a redirect is each server's own.
    if (status === 302) return { status, location: headers.get('location') };
    return { status, type: headers.get('content-type'), body };
  };
  return [await ask(host), await ask(old)];
}

test.each(['Raw', 'Appended', 'Ended', 'Denied', 'Moved'])(
  '%s answers GET and SOAP as on Mono',
  async (name) => {
    const body = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><${name} xmlns="http://tempuri.org/"/></s:Body></s:Envelope>`;
    const headers = {
      'Content-Type': 'text/xml; charset=utf-8',
      SOAPAction: `http://tempuri.org/${name}`,
    };
    for (const [ours, mono] of [
      await onBoth(`/Site.asmx/${name}`, {}),
      await onBoth('/Site.asmx', { method: 'POST', body, headers }),
    ]) {
      expect(ours).toEqual(mono);
    }
  },
);

test('an upload is read as on Mono', async () => {
  const body = new FormData();
  body.append('note', 'café');
  body.append('f', new Blob(['hello\r\n'], { type: 'text/plain' }), 'a b.txt');
  const [ours, mono] = await onBoth('/Site.asmx/Upload', { method: 'POST', body });
  expect(ours).toEqual(mono);
  expect(ours.body).toContain('café:a b.txt:text/plain:7');
});

test('a page of the old site signs in there, and calls ported methods through jQuery', async () => {
  browser = await startBrowser();
  await browser.open(`${old.origin}/Site.asmx/Page`);
  await browser.evaluate(`${fromRoot('node_modules/jquery/dist/jquery.js')}; 0`);
  const ajax = (settings) =>
    browser.evaluate(`new Promise((done) => $.ajax({ xhrFields: { withCredentials: true }, ${settings},
      success: (data) => done(data instanceof Document ? data.documentElement.textContent : data),
      error: ({ status }) => done(status) }))`);
  const whoAmI = `url: '${host.origin}/Private.asmx/WhoAmI', type: 'POST', contentType: 'application/json', data: '{}'`;

  expect(await ajax(whoAmI)).toBe(401);
  await ajax(
    `url: '/Site.asmx/LogIn', type: 'POST', dataType: 'text', data: { ticket: '${ticket}' }`,
  );
  expect(await ajax(whoAmI)).toEqual({ d: 'zoë' });

  await browser.evaluate(
    `form = new FormData(); form.append('note', 'n'); form.append('f', new File(['hello'], 'é.txt', { type: 'text/plain' }))`,
  );
  const upload = `url: '${host.origin}/Private.asmx/Upload', type: 'POST', data: form, processData: false, contentType: false`;
  expect(await ajax(upload)).toBe('n:é.txt:text/plain:5');

  // This endpoint allows no other origin, so only JSONP gets through.
  expect(await ajax(`url: '${host.origin}/Site.svc/News', dataType: 'json'`)).toBe(0);
  expect(await ajax(`url: '${host.origin}/Site.svc/News', dataType: 'jsonp'`)).toBe('café');
});
