import type { DocumentElement } from '../../documents/document-element.js';
import { pathOf } from '../wsdl/endpoints.js';

/** A WebSocket shares its paths and its port with HTTP. */
const isHttp = (address: string) =>
  /^(http|ws)s?:/i.test(address) || !/^[a-z][a-z\d+.-]*:/i.test(address);

function segmentsOf(address: string): string[] {
  return (pathOf(address) ?? '').split('/').filter(Boolean);
}

/** A WSDL has no base address, so it is the `.svc` file, or what the endpoints have in common. */
export function baseOf(service: string, addresses: readonly string[]) {
  const http = addresses.filter(isHttp);
  const paths = (http.length > 0 ? http : addresses).map(segmentsOf);
  const common: string[] = [];
  for (const [index, segment] of (paths[0] ?? []).entries()) {
    if (paths.some((path) => path[index]?.toLowerCase() !== segment.toLowerCase())) break;
    common.push(segment);
    if (/\.svc$/i.test(segment)) break;
  }
  const unplaced = http.length === 0 && common.length === 0;
  const path = `/${unplaced ? `${encodeURIComponent(service)}.svc` : common.join('/')}`;
  const origin = /^[^/]*\/\/[^/?#]*/.exec(http[0] ?? '')?.[0].replace(/^ws/i, 'http');
  return { address: origin && origin + path, path };
}

/** The address that published a description, where it came from there or names its parts by it. */
export function publisherOf(entry: DocumentElement): string[] {
  const locations = (element: DocumentElement): string[] => [
    element.attributes.get('schemaLocation') ?? element.attributes.get('location') ?? '',
    ...element.children.flatMap(locations),
  ];
  return [entry.file, ...locations(entry)]
    .flatMap((each) => /^https?:[^?]+(?=\?(?:xsd=|(?:single)?wsdl))/i.exec(each)?.[0] ?? [])
    .slice(0, 1);
}

export function relativeAddress(address: string | undefined, base: string): string {
  if (address === undefined) return '';
  if (!isHttp(address)) return address;
  return segmentsOf(address).slice(base.split('/').filter(Boolean).length).join('/');
}
