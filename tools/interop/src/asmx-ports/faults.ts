import { Fault, type FaultOptions, xmlElement } from '@samewire/core';

const namespace = 'urn:example:codes';

const failWith =
  (make: (message: string) => Error) =>
  ({ message }: { message: string | null }) => {
    throw make(message ?? '');
  };
const fault = (options: FaultOptions) => failWith((message) => new Fault(message, options));
const plain = failWith((message) => new Error(message));

export default {
  FailClient: fault({ code: 'Client' }),
  FailServer: fault({ code: 'Server' }),
  FailPlain: plain,
  FailCustom: fault({ code: { name: 'OutOfStock', namespace } }),
  FailSubcode: fault({ code: 'Client', subcodes: [{ name: 'BadInput', namespace }] }),
  FailDetail: failWith((message) => {
    const detail = xmlElement('reason', { namespace }, [message]);
    return new Fault(message, { actor: 'urn:example:actor', detail });
  }),
  FailOneWay: plain,
};
