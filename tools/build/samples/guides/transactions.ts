import { contract, type Handlers, type Infer, operation, t } from 'samewire';

export const Contact = t.record('Contact', { FirstName: t.string });
export const IContactProvider = contract(
  'IContactProvider',
  {},
  { AddContact: operation({ input: { contact: Contact }, transaction: { flow: 'allowed' } }) },
);

export declare const first: Infer<typeof Contact>, second: Infer<typeof Contact>;
export declare const handlers: Handlers<typeof IContactProvider>;
