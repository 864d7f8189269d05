import { contract } from '@samewire/core';
import { implement } from '@samewire/runtime';
import express from 'express';
import request from 'supertest';

/** A service named Shop in an Express app that answers 418 to what the endpoint passes on. */
export function serve(kind, path, operations, handlers, { definition, ...options } = {}) {
  const logs = [];
  const log = (level) => (fields, message) => logs.push({ level, message, ...fields });
  const logger = { info: log('info'), warn: log('warn'), error: log('error') };
  const service = implement(
    contract('Shop', { namespace: 'urn:shop', ...definition }, operations),
    handlers,
  );
  const app = express()
    .use(kind(path, service, { logger, ...options }))
    .use((_request, response) => response.sendStatus(418));
  return { app, http: request(app), logs };
}
