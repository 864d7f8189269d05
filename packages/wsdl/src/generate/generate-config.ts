import { bindingGaps } from '@samewire/soap';
import type { PlannedEndpoint, PlannedSoapEndpoint } from '../config/planned.js';
import { commentLines, property, stringLiteral } from './source-text.js';

/** One endpoint of a `samewire.config.ts`, with notes on what its reader must still decide. */
export function endpointSource(endpoint: PlannedEndpoint): string {
  const lines = Object.entries(endpoint).map(([key, value]) => {
    const text =
      endpoint.kind === 'wcf' && key === 'endpoints'
        ? `[\n${endpoint.endpoints.map(soapEndpointSource).join('')}]`
        : data(value);
    return `${comment(noteOn(key, endpoint))}${property(key, text)},\n`;
  });
  return `{\n${lines.join('')}}`;
}

function noteOn(key: string, endpoint: PlannedEndpoint): string {
  if (endpoint.kind === 'asmx' && key === 'script') {
    return endpoint.sessions
      ? 'A WSDL does not say whether the old service was a [ScriptService], or which methods ' +
          'had EnableSession, so both are on. No cookie is sent until a handler stores something.'
      : 'A WSDL does not say whether the old service was a [ScriptService], so that is on.';
  }
  if (key === 'metadata') return 'The old config did not turn on ?wsdl. Remove this to publish it.';
  if (endpoint.kind !== 'webHttp') return '';
  if (key === 'requires') return refusal;
  return key === 'kind'
    ? 'A WSDL has no URI templates. Until an operation has `web:` settings, it is a POST to its name.'
    : '';
}

const refusal = 'This cannot be served yet. Remove the endpoint to serve the others.';

function soapEndpointSource(endpoint: PlannedSoapEndpoint): string {
  const { binding } = endpoint;
  if (binding === 'mex') return `${data(endpoint)},\n`;
  const short = Object.values(binding).filter((each) => each !== undefined).length === 1;
  const note = bindingGaps(binding).length > 0 ? refusal : '';
  return `${comment(note)}${data({ ...endpoint, binding: short ? binding.kind : binding })},\n`;
}

function comment(text: string): string {
  return text && commentLines(text, 84).reduce((all, line) => `${all}// ${line}\n`, '');
}

function data(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(data).join(', ')}]`;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{ ${entries.map(([key, each]) => property(key, data(each))).join(', ')} }`;
}
