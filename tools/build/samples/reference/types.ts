import type { Decimal } from 'samewire';

export declare class Money {
  constructor(amount: Decimal);
  readonly amount: Decimal;
}
