import { type Contract, contract, operation, rawOperation, t } from '@samewire/core';
import { mapWcfContract, wcfScopes } from '@samewire/soap';
import { type PublishedEndpoint, publishWcf, type WcfMetadata } from '@samewire/wsdl';

const namespace = 'urn:orders';
const Status = t.enum('Status', ['Open', 'Paid'], { values: { Paid: 5 } });
const Money = t.struct('Money', { Amount: t.decimal });
const Order = t.record('Order', {
  Id: t.field(t.guid, { dataContract: { isRequired: true } }),
  Note: t.field(t.string, { dataContract: { emitDefaultValue: false } }),
  Status,
  Total: Money,
  Lines: t.dictionary(t.string, t.int),
});
const Page = t.record('Page', { Items: t.array(Order) }, { typeArguments: [Order] });
const Problem = t.record('Problem', { Reason: t.string });

const Health = contract('IHealth', { namespace }, { Ping: operation({ output: t.boolean }) });

export const Orders = contract(
  'IOrders',
  { namespace, extends: [Health], dataContract: { clrNamespace: 'Shop' }, doc: 'Orders & <more>' },
  {
    Find: operation({
      input: { text: t.string },
      output: Page,
      out: { total: t.int },
      faults: { Problem },
      doc: 'Finds orders.',
    }),
    Place: operation({
      input: { Order },
      out: { Number: t.int },
      requestHeaders: { Token: t.field(t.string, { dataContract: { namespace: 'urn:auth' } }) },
      wcf: { request: { name: 'PlaceRequest' }, response: { name: 'Receipt', wrapped: false } },
    }),
    Forget: operation({ input: { id: t.guid }, oneWay: true }),
    Other: rawOperation(),
  },
);

const Part = t.record('Part', { Sku: t.attribute(t.string), Count: t.int });

export const Parts = contract(
  'IParts',
  { namespace, wcf: { format: 'xmlSerializer' } },
  {
    Count: operation({
      input: { parts: t.array(Part) },
      output: t.int,
      requestHeaders: { Tenant: t.string },
    }),
  },
);

export const Remote = contract(
  'IRemote',
  { namespace, soap: { style: 'rpc' } },
  {
    Divide: operation({ input: { x: t.int, y: t.int }, output: t.int, out: { rest: t.int } }),
  },
);

export const Encoded = contract(
  'IEncoded',
  {
    namespace: 'urn:encoded',
    soap: { style: 'rpc', use: 'encoded' },
    wcf: { format: 'xmlSerializer' },
  },
  {
    Sum: operation({ input: { numbers: t.array(t.int) }, output: t.int }),
  },
);

export type EndpointSketch = Partial<Omit<PublishedEndpoint, 'contract'>> & { contract: Contract };

const serviceAddress = 'http://localhost/Shop.svc';

/** The metadata of a service `Shop`, whose endpoints are by default basicHttp at its address. */
export function publishShop(
  sketches: readonly (Contract | EndpointSketch)[],
  address = serviceAddress,
): WcfMetadata {
  const given = sketches.map((each) => ('contract' in each ? each : { contract: each }));
  const scopes = wcfScopes(given.map(({ contract }) => contract));
  const endpoints = given.map((each): PublishedEndpoint => ({
    address,
    binding: 'basicHttp',
    ...each,
    contract: mapWcfContract(each.contract, scopes),
  }));
  return publishWcf({ name: 'Shop', namespace: 'http://tempuri.org/', scopes, endpoints }, address);
}

/** The documents whose queries start so: `xsd`, or `wsdl`. */
export function documentsOf({ documents }: WcfMetadata, ...kinds: string[]): string[] {
  return [...documents].flatMap(([query, text]) =>
    kinds.some((kind) => query.startsWith(kind)) ? text : [],
  );
}
