import { ns } from '@samewire/codecs';
import type { ServiceMapping } from '@samewire/soap';
import { markup, writeDocument } from './markup.js';
import type { PublishOptions } from './options.js';
import { soapBindings } from './soap-bindings.js';

const disco = 'http://schemas.xmlsoap.org/disco/';

/** What ASMX answers to `?disco`: where the WSDL, the help page and each SOAP binding are. */
export function publishDisco(service: ServiceMapping, options: PublishOptions): string {
  const { address, protocols } = options;
  const { namespace } = service.contract;
  const bindings = soapBindings(service, protocols).map(({ name }, index) => {
    const prefix = `q${index + 1}`;
    const binding = namespace
      ? { [`xmlns:${prefix}`]: namespace, binding: `${prefix}:${name}` }
      : { binding: name };
    return markup('soap', { address, ...binding, xmlns: `${disco}soap/` });
  });
  return writeDocument(
    markup(
      'discovery',
      { 'xmlns:xsd': ns.xsd, 'xmlns:xsi': ns.xsi, xmlns: disco },
      markup('contractRef', { ref: `${address}?wsdl`, docRef: address, xmlns: `${disco}scl/` }),
      bindings,
    ),
  );
}
