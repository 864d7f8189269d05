import { createContext, runInContext } from 'node:vm';
import { operation, t } from '@samewire/core';
import express from 'express';
import request from 'supertest';
import { serve } from '../../test/calls.js';

/** As much of the Microsoft Ajax library as a proxy uses. Its debug build evaluates names too. */
const library = `
  var calls = [];
  var Type = Function;
  var Sys = { Net: { WebServiceProxy: function () {} } };
  Type.registerNamespace = (name) => name.split('.').reduce((owner, part) => (owner[part] ??= {}), this);
  Type.prototype.registerClass = function (name, base) {
    if ((0, eval)(name) !== this) throw new Error(name + ' is not this class');
    if (base) Object.setPrototypeOf(this.prototype, base.prototype);
  };
  Type.prototype.registerEnum = function (name) {
    this.registerClass(name);
    Object.assign(this, this.prototype);
  };
  Type.prototype.initializeBase = function () {};
  Sys.Net.WebServiceProxy._generateTypedConstructor = (id) => function () { this.__type = id; };
  Sys.Net.WebServiceProxy.prototype = {
    get_path() { return this._path; },
    set_path(path) { this._path = path; },
    get_timeout() { return this._timeout; },
    set_timeout(timeout) { this._timeout = timeout; },
    _invoke(...call) { calls.push(call); },
  };`;

async function load(app, path = '/Test.asmx/js') {
  const { text, type } = await request(app).get(path).buffer();
  const page = createContext();
  runInContext(library, page);
  runInContext(text, page);
  return { text, type, run: (code) => JSON.parse(runInContext(`JSON.stringify(${code})`, page)) };
}

const operations = {
  Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
  Find: operation({
    input: { color: t.enum('Color', ['Red', 'Blue'], { values: { Blue: 4 } }) },
    output: t.array(t.record('Person', { Home: t.record('Address', {}) })),
    script: { useHttpGet: true },
  }),
};

test.each(['js', 'JSDebug'])('/%s defines the service, its types and its enums', async (name) => {
  const { app } = serve(operations, {}, { script: true });
  const { run, type } = await load(app, `/Test.asmx/${name}`);
  expect(type).toBe('application/x-javascript');
  expect(run('(Test.Add(1, 2, "ok", "failed", "context"), Test.Find(Color.Blue), calls)')).toEqual([
    ['/Test.asmx', 'Add', false, { x: 1, y: 2 }, 'ok', 'failed', 'context'],
    ['/Test.asmx', 'Find', true, { color: 4 }, null, null, null],
  ]);
  expect(run('[new Person(), typeof Address]')).toEqual([{ __type: 'Person' }, 'undefined']);
  expect(run('(Test.set_timeout(5), Test.get_timeout())')).toBe(5);
});

test('puts them in their CLR namespaces', async () => {
  const script = { clrNamespace: 'Shop.Web', typeNames: { Person: 'Crm.Api+Person' } };
  const { run } = await load(serve(operations, {}, { script }).app);
  expect(run('[new Crm.Api_Person().__type, Shop.Web.Color.Red]')).toEqual(['Crm.Api+Person', 0]);
  expect(run('(new Shop.Web.Test().Add(1, 2), calls[0][0])')).toBe('/Test.asmx');
});

test('calls the path that the browser knows', async () => {
  const { endpoint } = serve(operations, {}, { script: true });
  const mounted = await load(express().use('/old', endpoint), '/old/Test.asmx/js');
  expect(mounted.run('Test.get_path()')).toBe('/old/Test.asmx');
  const publicUrl = 'https://example.com/api/Shop.asmx';
  const published = await load(serve(operations, {}, { script: true, publicUrl }).app);
  expect(published.run('Test.get_path()')).toBe('/api/Shop.asmx');
});

test('keeps names as text', async () => {
  const name = `a');ran=1;//"</script>\u2028`;
  const input = { [name]: t.enum('ran=1', [name]), ['__proto__']: t.record('__proto__', {}) };
  const script = { clrNamespace: 'x;ran=1' };
  const { run, text } = await load(serve({ [name]: operation({ input }) }, {}, { script }).app);
  const quoted = JSON.stringify(name);
  expect(text).not.toContain('</script');
  expect(run(`(this["x;ran=1"].Test[${quoted}](1, 2), Object.entries(calls[0][3]))`)).toEqual([
    [name, 1],
    ['__proto__', 2],
  ]);
  expect(run(`[this["x;ran=1"]["ran=1"][${quoted}], typeof ran]`)).toEqual([0, 'undefined']);
});
