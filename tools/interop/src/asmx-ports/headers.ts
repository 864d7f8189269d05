import type { Context } from '@samewire/runtime';

interface Headers {
  Credentials?: { User: string | null; Pin: number } | null;
  Receipt?: { Number: number };
  Trace?: { Hops: number } | null;
}

type Call = Context & { requestHeaders: Headers; responseHeaders: Headers };

export default {
  WhoAmI(_: unknown, { requestHeaders: { Credentials } }: Call) {
    return Credentials && `${Credentials.User ?? ''}:${Credentials.Pin}`;
  },
  Issue(input: { number: number; mustUnderstand: boolean; actor: string | null }, call: Call) {
    if (input.number === 0) return;
    call.responseHeaders.Receipt = { Number: input.number };
    const attributes = { mustUnderstand: input.mustUnderstand, actor: input.actor ?? undefined };
    call.soap?.responseHeaderAttributes.set('Receipt', attributes);
  },
  Hop(_: unknown, { requestHeaders: { Trace }, responseHeaders, soap }: Call) {
    if (!Trace) return;
    responseHeaders.Trace = { Hops: Trace.Hops + 1 };
    soap?.responseHeaderAttributes.delete('Trace');
  },
  Pass: () => {},
  ListUnknown: (_: unknown, { soap }: Call) =>
    soap?.unknownHeaders.map(({ name, namespace }) => `{${namespace}}${name}`) ?? [],
};
