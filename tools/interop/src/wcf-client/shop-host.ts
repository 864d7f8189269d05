import { asmx } from '@samewire/asmx';
import { startHost } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import type { Binding } from '@samewire/soap';
import { wcf } from '@samewire/wcf';
import { anythingService, IPublicShop, shopService } from './shop.js';

export const formats = ['dataContract', 'xmlSerializer'] as const;

/** By the names that the client knows them by. */
export const bindings: Readonly<Record<string, Binding>> = {
  basic: 'basicHttp',
  ws: 'wsHttp',
  'soap11-addressing': { kind: 'custom', soap: '1.1', addressing: '1.0' },
  'soap12-plain': { kind: 'custom', soap: '1.2', addressing: 'none' },
  august: { kind: 'custom', soap: '1.2', addressing: '2004-08' },
};

export interface RecordedRequest {
  readonly path: string;
  readonly case: string;
  readonly contentType: string | undefined;
  readonly soapAction: unknown;
  readonly body: string;
}

export const fixedMessageId = 'urn:uuid:00000000-0000-0000-0000-000000000000';

/** Serves the shop in every format and binding, and keeps the requests that come. */
export async function startShopHost() {
  const notified: (string | null)[] = [];
  const requests: RecordedRequest[] = [];
  const shop = shopService(notified);
  const logger = { info() {}, warn() {}, error() {} };
  const endpoints = Object.entries(bindings).flatMap(([address, binding]) => [
    { address, binding },
    { address: `${address}/public`, binding, contract: IPublicShop },
    { address: `${address}/raw`, binding, contract: 'IAnything' },
  ]);
  const recording = (endpoint: Endpoint): Endpoint => {
    const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
      const { pathname: path, searchParams } = new URL(request.url!, 'http://localhost');
      if (!path.startsWith(endpoint.path)) return next();
      const chunks: Buffer[] = [];
      endpoint(request, response, next);
      request.on('data', (chunk: Buffer) => chunks.push(chunk));
      request.on('end', () => {
        const { 'content-type': contentType, soapaction: soapAction } = request.headers;
        // The message's id is the one thing that differs from run to run.
        const body = String(Buffer.concat(chunks)).replace(/urn:uuid:[\w-]+/, fixedMessageId);
        requests.push({
          path,
          case: searchParams.get('case') ?? '',
          contentType,
          soapAction,
          body,
        });
      });
    };
    return Object.assign(middleware, { path: endpoint.path, limits: endpoint.limits });
  };
  const host = await startHost({
    port: 0,
    endpoints: [
      ...formats.map((format) =>
        recording(wcf(`/${format}.svc`, [shop, anythingService], { format, endpoints, logger })),
      ),
      wcf('/debug.svc', shop, { includeErrorDetail: true, logger }),
      asmx('/shop.asmx', shop, { logger }),
    ],
  });
  return { ...host, notified, requests };
}
