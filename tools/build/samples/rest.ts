import { t } from 'samewire';

export const Order = t.record('Order', { Total: t.decimal });
