import { type Format, namespace } from '../formats.js';
import type { Data, Load } from '../loads.js';

const soap = 'http://schemas.xmlsoap.org/soap/envelope/';
const xsi = 'http://www.w3.org/2001/XMLSchema-instance';
const dataNamespace = 'http://schemas.datacontract.org/2004/07/Bench';
const itemNames: Readonly<Record<string, string>> = { rows: 'Row', orders: 'Order', Lines: 'Line' };

/** A load's request, laid out as the .NET client of that format does it, by none of our codecs. */
export function envelopeOf({ operation, input }: Load, format: Format) {
  const call = (parameters: string[]) =>
    `<${operation} xmlns="${namespace}">${parameters.join('')}</${operation}>`;
  if (format === 'asmx') {
    const body = call(Object.entries(input).map(([name, data]) => element('', name, data)));
    return {
      action: `${namespace}/${operation}`,
      text:
        `<?xml version="1.0" encoding="utf-8"?><soap:Envelope xmlns:soap="${soap}" ` +
        `xmlns:xsi="${xsi}" xmlns:xsd="http://www.w3.org/2001/XMLSchema">` +
        `<soap:Body>${body}</soap:Body></soap:Envelope>`,
    };
  }
  const parameters = Object.entries(input).map(([name, data]) => {
    const declared = Array.isArray(data) ? ` xmlns:a="${dataNamespace}" xmlns:i="${xsi}"` : '';
    return `<${name}${declared}>${content('a:', name, data)}</${name}>`;
  });
  return {
    action: `${namespace}/Bench/${operation}`,
    text: `<s:Envelope xmlns:s="${soap}"><s:Body>${call(parameters)}</s:Body></s:Envelope>`,
  };
}

function element(prefix: string, name: string, data: Data): string {
  return `<${prefix}${name}>${content(prefix, name, data)}</${prefix}${name}>`;
}

function content(prefix: string, name: string, data: Data): string {
  if (data instanceof Date) return data.toISOString().replace(/\.?0*Z$/, 'Z');
  if (typeof data !== 'object') return `${data}`.replaceAll('&', '&amp;');
  const children = Array.isArray(data)
    ? data.map((item: Data) => element(prefix, itemNames[name]!, item))
    : Object.entries(data).map(([key, member]) => element(prefix, key, member as Data));
  return children.join('');
}
