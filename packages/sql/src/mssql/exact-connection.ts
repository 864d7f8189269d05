import type { Connection } from 'tedious';
import * as valueParser from 'tedious/lib/value-parser.js';
import { exactCell, type Metadata } from './read-values.js';

type ReadValue = (
  buffer: Buffer,
  offset: number,
  metadata: Metadata,
  options: { [hook]?: typeof exactCell },
) => { value: unknown; offset: number };

const hook: unique symbol = Symbol.for('samewire.sql.exactCell');

// Node gives a CommonJS module's own exports as `default`.
const parser = (Reflect.get(valueParser, 'default') ?? valueParser) as unknown as {
  readValue: ReadValue;
  [hook]?: true;
};

/**
 * The driver has no way to get at a cell's bytes, so its `readValue` is wrapped. Only connections
 * that are marked here see a difference.
 */
export function readExactly(connection: Connection): void {
  Object.assign(connection.config.options, { [hook]: exactCell });
  if (parser[hook]) return;
  parser[hook] = true;
  const { readValue } = parser;
  parser.readValue = (buffer, offset, metadata, options) => {
    const result = readValue(buffer, offset, metadata, options);
    const exact = options[hook];
    if (exact) result.value = exact(buffer, offset, result.offset, metadata, result.value);
    return result;
  };
}
