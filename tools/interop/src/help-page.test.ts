import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import express from 'express';
import { createHash } from 'node:crypto';
import request from 'supertest';

const hostile = '</textarea><script>alert("x")</script>';
const Line = t.record('Line', { Item: t.string, Count: t.int });
const Shop = contract(
  'Shop',
  { doc: hostile },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int, doc: 'Adds two numbers.' }),
    Order: operation({
      input: { lines: t.array(Line) },
      output: t.int,
      requestHeaders: { Ticket: t.record('Ticket', { Token: t.string }) },
      doc: hostile,
      action: `urn:${hostile}`,
    }),
  },
);
const shop = implement(Shop, { Add: ({ x, y }) => x + y, Order: ({ lines }) => lines.length });
const site = (options = {}) => request(express().use(asmx('/Shop.asmx', shop, options)));

const textOf = (markup: string) =>
  markup
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&quot;', '"')
    .replaceAll('&amp;', '&');

describe('the description', () => {
  it.each(['wsdl', 'WSDL', 'wsdl&cache=1', '%77sdl'])('is at ?%s', async (query) => {
    const answer = await site().get(`/Shop.asmx?${query}`);
    expect(answer.headers['content-type']).toBe('text/xml; charset=utf-8');
    expect(answer.text).toContain('<wsdl:service name="Shop">');
  });

  it('has a discovery file', async () => {
    const answer = await site({ publicUrl: 'https://example.org/S.asmx' }).get('/Shop.asmx?Disco');
    expect(answer.text).toContain('<contractRef ref="https://example.org/S.asmx?wsdl"');
  });

  it.each(['wsdl=wsdl1', 'schema=schema1'])('has no further file at ?%s', async (query) => {
    const answer = await site().get(`/Shop.asmx?${query}`);
    expect([answer.status, answer.type]).toEqual([500, 'text/plain']);
  });

  it('shows each caller the address that it used', async () => {
    const shared = site();
    for (const host of ['one.example', 'two.example:81']) {
      const { text } = await shared.get('/Shop.asmx?wsdl').set('Host', host);
      expect(text).toContain(`<soap:address location="http://${host}/Shop.asmx" />`);
    }
  });

  it('escapes the address', async () => {
    const { text } = await site({ publicUrl: 'http://example.org/a&b$&' }).get('/Shop.asmx?wsdl');
    expect(text).toContain('location="http://example.org/a&amp;b$&amp;"');
  });

  it('lists HTTP POST only when every caller has it', async () => {
    expect((await site().get('/Shop.asmx?wsdl')).text).not.toContain('ShopHttpPost');
    const open = site({ protocols: { httpPost: true } });
    expect((await open.get('/Shop.asmx?wsdl')).text).toContain('ShopHttpPost');
  });
});

describe('the help page', () => {
  it('lists the operations with their descriptions', async () => {
    const { text, type } = await site().get('/Shop.asmx');
    expect(type).toBe('text/html');
    expect(text).toMatch(/href="\?op=Add"[^]*Adds two numbers\.[^]*href="\?op=Order"/);
  });

  it.each(['', '?op=Order', `?op=${encodeURIComponent(hostile)}`])(
    'keeps text as text at "%s"',
    async (query) => {
      const { text } = await site().get(`/Shop.asmx${query}`);
      expect(text).not.toContain('<script>alert');
      expect(textOf(text)).toContain(hostile);
    },
  );

  it('allows its own script and style, and nothing else', async () => {
    const { text, headers } = await site().get('/Shop.asmx?op=Add');
    const policy = headers['content-security-policy'];
    expect(policy).toContain("default-src 'none'");
    for (const tag of ['script', 'style']) {
      const [, content] = new RegExp(`<${tag}>([^]*?)</${tag}>`).exec(text)!;
      const hash = createHash('sha256').update(content!).digest('base64');
      expect(policy).toContain(`${tag}-src 'sha256-${hash}';`);
    }
  });

  it.each(['Missing', '__proto__', 'add'])('says that there is no operation %s', async (name) => {
    expect((await site().get(`/Shop.asmx?op=${name}`)).status).toBe(404);
  });

  it.each([
    [{}, 'Add', 'post'],
    [{ httpPost: false, httpGet: true }, 'Add', 'get'],
    [{ httpPost: false }, 'Add', undefined],
    [{}, 'Order', undefined],
  ])('with %j gives %s the plain form %s', async (protocols, name, method) => {
    const { text } = await site({ protocols }).get(`/Shop.asmx?op=${name}`);
    const form = /<form method="(\w+)" action="(.*?)"/.exec(text)?.slice(1);
    expect(form).toEqual(method && [method, './Shop.asmx/Add']);
  });

  it('gives a remote caller the SOAP form alone', async () => {
    const { text } = await site({ trustProxy: 'loopback' })
      .get('/Shop.asmx?op=Add')
      .set('X-Forwarded-For', '203.0.113.9');
    expect(text.match(/(?<=data-kind=")\w+/g)).toEqual(['soap', 'soap']);
  });

  it('has samples that the service accepts, in both SOAP versions', async () => {
    const { text } = await site().get('/Shop.asmx?op=Add');
    const forms = [...text.matchAll(/data-headers="(.*?)"[^]*?<textarea[^>]*>([^<]*)/g)];
    expect(forms).toHaveLength(2);
    for (const [, headers, sample] of forms) {
      expect(textOf(sample!)).toMatch(/\n {2}<\w+:Body>\n {4}<Add .*\n {6}<x>/);
      const answer = await site()
        .post('/Shop.asmx')
        .set(JSON.parse(textOf(headers!)))
        .buffer()
        .send(textOf(sample!));
      expect([answer.status, answer.text]).toEqual([200, expect.stringContaining('<AddResult>')]);
    }
  });
});
