import { type Client, contract, type Handlers, type Infer, operation, t } from 'samewire';

const Add = operation({ input: { x: t.int, y: t.int }, output: t.int });
export const MathAdd = contract('MathAdd', {}, { Add });

const Line = t.record('Line', { Price: t.decimal });
const Order = operation({
  input: { lines: t.array(Line) },
  requestHeaders: { Ticket: t.record('Ticket', { User: t.string }) },
  responseHeaders: { Receipt: t.record('Receipt', { Number: t.int }) },
});
const Reserve = operation({
  input: { item: t.string },
  faults: { Shortage: t.record('Shortage', { Left: t.int }) },
});
export const Shop = contract('Shop', {}, { Order, Reserve });
export declare const shop: Client<typeof Shop>;
export declare const handlers: Handlers<typeof Shop>;
export declare const lines: Infer<typeof Line>[];

const OnPrice = operation({ input: { price: t.decimal }, oneWay: true });
export const ITicker = contract(
  'ITicker',
  { callback: contract('ITicks', {}, { OnPrice }) },
  { Subscribe: operation() },
);
