import express from 'express';
import request from 'supertest';
import { wcf } from '../src/index.js';

export const soap11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const soap12 = 'http://www.w3.org/2003/05/soap-envelope';
export const wsa = 'http://www.w3.org/2005/08/addressing';

export function envelope(body, headers = '', namespace = soap11) {
  return (
    `<s:Envelope xmlns:s="${namespace}" xmlns:a="${wsa}">` +
    `${headers && `<s:Header>${headers}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`
  );
}

/** A service at /Test.svc in an Express app, with what it logs and ways to call it. */
export function serve(services, options = {}) {
  const logs = [];
  const log = (level) => (fields, message) => logs.push({ level, message, ...fields });
  const logger = { info: log('info'), warn: log('warn'), error: log('error') };
  const endpoints = [
    { binding: 'basicHttp' },
    { address: 'ws', binding: 'wsHttp' },
    { address: 'mex', binding: 'mex' },
  ];
  const endpoint = wcf('/Test.svc', services, { logger, endpoints, ...options });
  const app = express().use(endpoint);
  const post = (below = '') => request(app).post(`/Test.svc${below}`).buffer().parse(asText);
  return {
    app,
    endpoint,
    logs,
    post,
    get: (rest = '') => request(app).get(`/Test.svc${rest}`),
    basic: (action, body, headers = '', below = '') =>
      post(below)
        .type('text/xml; charset=utf-8')
        .set('SOAPAction', `"${action}"`)
        .send(envelope(body, headers)),
    ws: (headers, body, below = '/ws') =>
      post(below)
        .type('application/soap+xml; charset=utf-8')
        .send(envelope(body, headers, soap12)),
  };
}

function asText(response, done) {
  response.text = '';
  response.setEncoding('utf8').on('data', (chunk) => (response.text += chunk));
  response.on('end', done);
}

export function faultOf({ text }) {
  const codes = [...text.matchAll(/<(?:faultcode|s:Value)[^>]*>([^<]*)/g)].map(([, code]) => code);
  const [, message] = /<(?:faultstring|s:Text)[^>]*>([^<]*)/.exec(text) ?? [];
  return { codes, message };
}
