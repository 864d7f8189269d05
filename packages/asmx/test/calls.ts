import { contract } from '@samewire/core';
import { implement } from '@samewire/runtime';
import express from 'express';
import request from 'supertest';
import { asmx } from '../src/index.js';

export function envelope(body, headers = '') {
  return (
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">' +
    `${headers && `<s:Header>${headers}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`
  );
}

/** A service at /Test.asmx in an Express app, with what it logs and a way to call it. */
export function serve(operations, handlers, { interceptors, knownTypes, ...options } = {}) {
  const logs = [];
  const log = (level) => (fields, message) => logs.push({ level, message, ...fields });
  const logger = { info: log('info'), warn: log('warn'), error: log('error') };
  const definition = contract('Test', { namespace: 'urn:t', knownTypes }, operations);
  const service = implement(definition, handlers, { interceptors });
  const endpoint = asmx('/Test.asmx', service, { logger, ...options });
  const app = express().use(endpoint);
  const call = (name, parameters = '', headers = '') =>
    request(app)
      .post('/Test.asmx')
      .type('text/xml; charset=utf-8')
      .set('SOAPAction', `"urn:t/${name}"`)
      .send(envelope(`<${name} xmlns="urn:t">${parameters}</${name}>`, headers));
  return { app, endpoint, call, logs };
}

export function faultOf({ text }) {
  const [, code, message] =
    /<faultcode>(.*)<\/faultcode><faultstring>(.*)<\/faultstring>/s.exec(text) ?? [];
  return { code, message };
}
