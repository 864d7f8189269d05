import { contract, type ContractOptions, type Operation, operation, t } from '@samewire/core';
import type { Binding } from '@samewire/soap';
import type { DiffRule, DiffSource } from '@samewire/wsdl';

// The services of diff/dotnet/WcfServices.cs and WcfSessions.cs. Mono's WSDL of a WCF service is
// not .NET Framework's, so these are written as contracts instead of being imported.

interface Serving extends ContractOptions {
  readonly name?: string;
  readonly binding?: Binding;
  readonly path?: string;
}

function served(Call: Operation, serving: Serving = {}): DiffSource {
  const { name = 'IShop', binding = 'basicHttp', path = '/Shop.svc', ...options } = serving;
  const shop = contract(name, { namespace: 'urn:a', ...options }, { Call });
  return {
    services: [{ contract: shop, endpoints: [{ kind: 'wcf', path, endpoints: [{ binding }] }] }],
  };
}

const [a, b, c] = [t.string, t.string, t.string];
const call = { input: { a, b }, output: t.string };
const usual = operation(call);
const addressing = { binding: 'wsHttp' } as const;
const otherReply = operation({ ...call, wcf: { replyAction: 'urn:other' } });
const twoWay = served(operation({ input: { a } }));
const oneWay = served(operation({ input: { a }, oneWay: true }));

function failing(name = 'Detail', action = 'urn:fault'): DiffSource {
  const detail = t.record(name, {}, { namespace: 'urn:a' });
  return served(operation({ ...call, faults: { Detail: { detail, action } } }), addressing);
}

const event = operation({ oneWay: true });
const events = (operations: Record<string, Operation>) => ({
  callback: contract('IEvents', { namespace: 'urn:a' }, operations),
});
const overTcp = { binding: { kind: 'netTcp', security: 'none' } } as const;

export const wcfCases: Record<string, [rule: DiffRule, old: DiffSource, next: DiffSource]> = {
  AddressChanged: ['address-changed', served(usual), served(usual, { path: '/v2/Shop.svc' })],
  BindingChanged: ['binding-changed', served(usual), served(usual, addressing)],
  CallbackAdded: [
    'operation-added',
    served(usual, { ...overTcp, ...events({ Changed: event }) }),
    served(usual, { ...overTcp, ...events({ Changed: event, Ended: event }) }),
  ],
  ContractRenamed: ['action-changed', served(usual), served(usual, { name: 'IStore' })],
  EndpointRemoved: ['endpoint-removed', served(usual), { services: [] }],
  FaultActionChanged: ['reply-action-changed', failing(), failing('Detail', 'urn:other')],
  FaultAdded: ['fault-added', served(usual, addressing), failing()],
  FaultRenamed: ['fault-renamed', failing(), failing('Problem')],
  MustUnderstandHeaderAdded: [
    'header-added',
    served(operation()),
    served(
      operation({
        responseHeaders: { Ticket: t.string },
        wcf: { response: { mustUnderstand: ['Ticket'] } },
      }),
    ),
  ],
  NowDuplex: ['callback-changed', served(usual), served(usual, events({ Changed: event }))],
  NowNeedsSession: ['session-changed', served(usual), served(usual, { sessionMode: 'required' })],
  ReplyActionChanged: ['reply-action-changed', served(usual), served(otherReply)],
  ReplyActionChangedWithAddressing: [
    'reply-action-changed',
    served(usual, addressing),
    served(otherReply, addressing),
  ],
  WcfNoLongerOneWay: ['one-way-changed', oneWay, twoWay],
  WcfNowOneWay: ['one-way-changed', twoWay, oneWay],
  WcfParameterAdded: [
    'parameter-added',
    served(usual),
    served(operation({ ...call, input: { a, c, b } })),
  ],
  WcfParametersReordered: [
    'parameter-reordered',
    served(operation({ out: { a, b } })),
    served(operation({ out: { b, a } })),
  ],
};
