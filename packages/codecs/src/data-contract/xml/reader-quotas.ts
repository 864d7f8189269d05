import { type Quota, withinQuota } from '../../xml/quotas.js';
import type { XmlReader } from '../../xml/reader.js';
import type { DataContract } from '../mapping/contracts.js';

const quotas: Partial<Record<string, Quota>> = {
  string: 'maxStringLength',
  bytes: 'maxByteArrayLength',
};

/** Reads an element's text as a value, within WCF's `maxStringContentLength` and `maxArrayLength`. */
export function textReader(
  type: DataContract,
  parse: (text: string) => unknown,
): (reader: XmlReader) => unknown {
  const quota = type.kind === 'primitive' ? quotas[type.source.primitive] : undefined;
  if (!quota) return (reader) => parse(reader.readContent());
  return (reader) => {
    const value = parse(reader.readContent()) as string | Uint8Array;
    return withinQuota(value, quota, reader.limits);
  };
}
