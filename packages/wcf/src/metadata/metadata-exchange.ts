import { parseXml } from '@samewire/codecs';
import {
  contract,
  type RawMessage,
  rawOperation,
  xmlAttribute,
  xmlChildren,
  type XmlElement,
  xmlText,
} from '@samewire/core';
import { type Context, implement } from '@samewire/runtime';
import { mapWcfContract, WcfCodecs, wcfScopes } from '@samewire/soap';
import type { Served } from '../requests/target.js';

const transfer = 'http://schemas.xmlsoap.org/ws/2004/09/transfer';
const mex = 'http://schemas.xmlsoap.org/ws/2004/09/mex';

const IMetadataExchange = contract(
  'IMetadataExchange',
  { namespace: 'http://schemas.microsoft.com/2006/04/mex' },
  {
    Get: rawOperation({ action: `${transfer}/Get` }),
    GetMetadata: rawOperation({ action: `${mex}/GetMetadata/Request` }),
  },
);

type Caller = Pick<Context, 'http' | 'channel'>;

/** WS-MetadataExchange, as a service like any other. `metadata` gives the `Metadata` element. */
export function metadataExchange(metadata: (caller: Caller) => string): Served {
  const all = (caller: Caller) => parseXml(metadata(caller));
  const service = implement(IMetadataExchange, {
    Get: (_, context) => ({ action: `${transfer}/GetResponse`, body: [all(context)] }),
    GetMetadata: (request, context) => ({
      action: `${mex}/GetMetadata/Response`,
      body: [select(all(context), request)],
    }),
  });
  const scopes = wcfScopes([]);
  const mapping = mapWcfContract(IMetadataExchange, scopes);
  return { service, contract: mapping, codecs: new WcfCodecs(scopes) };
}

/** A request may ask for the sections of one dialect, and among them for those of one identifier. */
function select(metadata: XmlElement, { body: [request] }: RawMessage): XmlElement {
  let children = xmlChildren(metadata);
  for (const name of ['Dialect', 'Identifier']) {
    const [wanted] = request ? xmlChildren(request, name) : [];
    if (wanted) children = children.filter((s) => xmlAttribute(s, name) === xmlText(wanted).trim());
  }
  return { ...metadata, children };
}
