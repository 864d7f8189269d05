import { casesFor } from './builders.js';

const { path, http } = casesFor('Routing', 'http://example.com/routing/');

const get = (name: string, to: string) => http(name, { method: 'GET', path: to });

export const descriptionCases = [
  get('?wsdl', `${path}?wsdl`),
  get('?WSDL', `${path}?WSDL`),
  get('?disco', `${path}?disco`),
  get('?DISCO', `${path}?DISCO`),
];
