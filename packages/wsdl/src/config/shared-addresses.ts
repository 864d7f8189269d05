import { isDeepStrictEqual } from 'node:util';
import { bindingGaps, type BindingOptions, channelShapeOf } from '@samewire/soap';
import { combined } from './binding-channel.js';
import { wireOf } from './join-bindings.js';
import { isHttp, type JoinedEndpoint } from './join-endpoints.js';
import { comparable } from './locations.js';

type Soap = JoinedEndpoint & { readonly binding: BindingOptions };

const hasTls = ({ binding: { security } }: Soap) =>
  security === 'transport' || security === 'transportWithMessageCredential';

/**
 * IIS gives HTTP and HTTPS a port each, so two endpoints may have one path. An endpoint of ours answers
 * on both ports. Where the two differ in nothing else, the open one serves for both.
 */
export function withOwnAddresses(
  endpoints: readonly JoinedEndpoint[],
  warn: (message: string) => void,
): JoinedEndpoint[] {
  const served = endpoints.filter(
    (each): each is Soap =>
      typeof each.binding !== 'string' &&
      isHttp(each.address) &&
      bindingGaps(each.binding).length === 0,
  );
  const placeOf = ({ address, binding, contract }: Soap) =>
    `${channelShapeOf(binding, contract!).webSocket} ${comparable(address)}`;
  const rivals = (secure: Soap) =>
    served.filter((each) => !hasTls(each) && placeOf(each) === placeOf(secure));
  const isCopy = (secure: Soap) =>
    secure.binding.clientCredential === 'none' &&
    rivals(secure).some(
      ({ binding, contract }) =>
        !binding.security &&
        contract === secure.contract &&
        wireOf(binding) === wireOf(secure.binding),
    );

  const web = endpoints.filter((each) => each.binding === 'webHttp' && !each.web?.requires);
  const webRivals = (secure: JoinedEndpoint) =>
    secure.web?.requireTls
      ? web.filter(
          (it) => !it.web?.requireTls && comparable(it.address) === comparable(secure.address),
        )
      : [];
  const isWebCopy = (secure: JoinedEndpoint) =>
    webRivals(secure).some(
      ({ contract, web: open }) =>
        contract === secure.contract &&
        isDeepStrictEqual({ ...open, requireTls: true }, secure.web),
    );

  const copies = new Set<JoinedEndpoint>([
    ...served.filter((each) => hasTls(each) && isCopy(each)),
    ...web.filter(isWebCopy),
  ]);
  for (const { address } of copies) {
    warn(
      `${address} had an endpoint for HTTP and one for HTTPS. One now serves either scheme: serve it with --https-port and a certificate.`,
    );
  }
  const displaced = new Set<JoinedEndpoint>([
    ...served.filter((each) => hasTls(each) && !copies.has(each)).flatMap(rivals),
    ...web.filter((each) => !copies.has(each)).flatMap(webRivals),
  ]);
  const requires = ['an address of its own, since an HTTPS endpoint has this one'];
  return endpoints
    .filter((each) => !copies.has(each))
    .map((each) => {
      if (!displaced.has(each)) return each;
      return typeof each.binding === 'string'
        ? { ...each, web: { ...each.web, requires } }
        : { ...each, binding: combined(each.binding, { requires }) };
    });
}
