import { XmlSyntaxError } from '../../errors.js';
import { ValueError } from '../../lexical/value-error.js';
import { ns } from '../../xml/namespaces.js';
import { withinQuota } from '../../xml/quotas.js';
import type { XmlReader } from '../../xml/reader.js';
import { describeName } from '../../xml/schema-instance.js';
import type { SimpleMapping } from '../mapping/mappings.js';
import { simpleCodec } from '../simple-codec.js';
import { drop, type ReadState } from '../state.js';
import type { ValueReader } from './read-types.js';

export function simpleReader({ source }: SimpleMapping): ValueReader {
  const { parse, nature } = simpleCodec(source);
  if (nature === 'scoped') {
    return ({ reader }) => {
      // The element's own prefixes end with it.
      const prefixes = reader.namespaces();
      const lookupNamespace = (prefix: string) =>
        prefix === 'xml' ? ns.xml : prefixes.get(prefix);
      return parse(reader.readText(), { lookupNamespace });
    };
  }
  if (source.kind === 'primitive' && ['bytes', 'hexBinary'].includes(source.primitive)) {
    // .NET decodes these in its XML reader, so a bad digit counts as malformed XML.
    return ({ reader }) => {
      try {
        return parse(reader.readText(), reader);
      } catch (error) {
        throw error instanceof ValueError ? malformed(reader, error.message) : error;
      }
    };
  }
  return (state) => {
    const { reader } = state;
    const text = reader.atStartTag() ? readTextInChild(state) : reader.readText();
    return parse(withinQuota(text, 'maxStringLength', reader.limits), reader);
  };
}

/** An empty tag stands for the default of a value type. */
export function orDefault(read: ValueReader, value: unknown): ValueReader {
  return (state) => {
    if (!state.reader.isEmpty) return read(state);
    state.reader.skip();
    return Array.isArray(value) ? [...value] : value;
  };
}

/** Given markup that should have been escaped, .NET takes the text of its first element. */
function readTextInChild(state: ReadState): string {
  const { reader } = state;
  reader.next();
  const name = describeName(reader);
  if (reader.isEmpty) throw malformed(reader, `Expected text, but found ${name}`);
  const text = reader.readText();
  drop(state, () => `${name} stands where only text belongs; markup in a string must be escaped`);
  reader.skip();
  return text;
}

function malformed(reader: XmlReader, problem: string): XmlSyntaxError {
  const { line, column } = reader.location();
  return new XmlSyntaxError(`${problem}. Line ${line}, position ${column}.`);
}
