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

export function relativeAddress(address: string | undefined, base: string): string {
  if (address === undefined) return '';
  if (!isHttp(address)) return address;
  return segmentsOf(address).slice(base.split('/').filter(Boolean).length).join('/');
}
