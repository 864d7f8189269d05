import { type DateTime, DateTimeOffset, t } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import { ValueError, xmlSerializerLexical } from '../../lexical/index.js';
import type { ClassContract } from '../mapping/contracts.js';
import { DataContractScope } from '../mapping/data-contract-scope.js';
import { dataContractNs } from '../mapping/namespaces.js';

/** The class that stands for a `DateTimeOffset` on the wire. */
export const offsetParts = new DataContractScope().type(
  t.struct(
    'DateTimeOffset',
    { DateTime: t.required(t.dateTime), OffsetMinutes: t.required(t.short) },
    { namespace: dataContractNs.system },
  ),
) as ClassContract;

export function toOffsetParts(value: unknown): Values {
  const { parse, format } = xmlSerializerLexical.dateTimeOffset;
  const { utcDateTime, offsetMinutes } = DateTimeOffset.is(value) ? value : parse(format(value));
  return { DateTime: utcDateTime, OffsetMinutes: offsetMinutes };
}

/** A time with a zone is the instant. One without is the clock at the offset. */
export function fromOffsetParts(parts: Values): DateTimeOffset {
  const time = parts.DateTime as DateTime;
  const minutes = parts.OffsetMinutes as number;
  try {
    if (time.kind === 'unspecified') return DateTimeOffset.fromDateTime(time, minutes);
    return DateTimeOffset.fromDateTime(time).toOffset(minutes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ValueError(
      `${time.toString()} at ${minutes} minutes from UTC is not a DateTimeOffset; ` +
        'keep within 840 minutes, and the years 1 to 9999',
    );
  }
}
