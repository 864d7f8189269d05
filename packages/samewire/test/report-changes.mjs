// Imports each argument, and prints what that changed in the process.
import { createHook } from 'node:async_hooks';
import http from 'node:http';
import { syncBuiltinESMExports } from 'node:module';
import v8 from 'node:v8';

const changes = [];
v8.setFlagsFromString = () => void changes.push('v8.setFlagsFromString');
syncBuiltinESMExports();
createHook({
  init: (_, type) => void (/Timeout|TCP|WORKER/.test(type) && changes.push(type)),
}).enable();

const watched = () => ({
  globalThis,
  Error,
  console,
  http,
  env: process.env,
  ...Object.fromEntries(
    [Object, Array, String, Date, BigInt, Promise, Error, http.ServerResponse].map((type) => [
      `${type.name}.prototype`,
      type.prototype,
    ]),
  ),
  listeners: Object.fromEntries(
    process.eventNames().map((name) => [name, process.listenerCount(name)]),
  ),
});

function snapshot() {
  const values = new Map();
  for (const [owner, object] of Object.entries(watched())) {
    for (const key of Object.getOwnPropertyNames(object)) {
      values.set(`${owner}.${key}`, Object.getOwnPropertyDescriptor(object, key).value);
    }
  }
  return values;
}

// Node makes some globals, such as TextDecoder, when they are first read.
for (const key of Object.getOwnPropertyNames(globalThis)) void globalThis[key];
const before = snapshot();
for (const specifier of process.argv.slice(2)) await import(specifier);
for (const [name, value] of snapshot()) {
  if (!before.has(name) || !Object.is(before.get(name), value)) changes.push(name);
}
console.log(JSON.stringify(changes));
