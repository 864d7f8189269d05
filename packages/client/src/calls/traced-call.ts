import { Fault } from '@samewire/core';
import type { OutgoingTrace } from '@samewire/runtime';

/** Runs a call, with all its tries, in the span that it has if an SDK is on. */
export async function inSpan<Result>(
  { span }: OutgoingTrace,
  call: () => Promise<Result>,
): Promise<Result> {
  try {
    return await (span ? span.run(call) : call());
  } catch (error) {
    span?.end(
      Fault.is(error) ? 'fault' : String((error as Partial<Error> | null)?.name ?? 'Error'),
    );
    throw error;
  } finally {
    span?.end();
  }
}
