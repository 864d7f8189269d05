import { contract, operation, type Service, t } from 'samewire';

const OnPrice = operation({ input: { price: t.decimal }, oneWay: true });
export const ITicker = contract(
  'ITicker',
  { callback: contract('ITicks', {}, { OnPrice }) },
  { Subscribe: operation() },
);
export declare const ticker: Service<typeof ITicker>;
