import { attributeName, isFrameworkAttribute, partOf, uncapitalized } from '../facts/attributes.js';
import type { Attributed, Placed } from '../facts/facts.js';
import type { Source } from '../facts/source.js';

/**
 * What attributes say that has no counterpart here, and turns no caller away. A row has the
 * attribute, its property with the value that changes nothing, and what happens instead.
 */
const lost: readonly (readonly [string, string | undefined, string | undefined, string])[] = [
  ['WebMethod', 'BufferResponse', 'true', 'An answer is written whole, and then sent.'],
  ['AspNetCacheProfile', undefined, undefined, 'Nothing is cached.'],
  ['GenerateScriptType', 'ScriptTypeId', undefined, "__type is the class's full name."],
  ['ServiceBehavior', 'ValidateMustUnderstand', 'true', 'List the headers in understoodHeaders.'],
  ['ServiceBehavior', 'IgnoreExtensionDataObject', 'false', 'Unknown members are kept.'],
  ['ServiceBehavior', 'TransactionTimeout', undefined, 'A scope has the default timeout.'],
  [
    'ServiceBehavior',
    'AutomaticSessionShutdown',
    'true',
    'A session ends when its client closes it.',
  ],
  [
    'OperationBehavior',
    'TransactionAutoComplete',
    'true',
    'A scope commits when its handler returns.',
  ],
  ['OperationBehavior', 'ReleaseInstanceMode', 'None', "Use instances: 'perCall'."],
  ['OperationBehavior', 'Impersonation', 'NotAllowed', "A handler runs as the process's user."],
];

export function warnOfLostSettings(source: Source, owners: readonly (Attributed & Placed)[]): void {
  for (const owner of owners) {
    for (const given of (owner.attributes ?? []).filter(isFrameworkAttribute)) {
      for (const [name, property, usual, instead] of lost) {
        if (attributeName(given) !== name) continue;
        const value = property ? given.arguments?.[uncapitalized(property)] : true;
        const text = String(partOf(value, 'number') ?? partOf(value, 'enum') ?? value);
        if (value === undefined || text === usual) continue;
        const what = property ? `${property} of [${name}]` : `[${name}]`;
        source.warn(owner, `${what} is not carried over. ${instead}`);
      }
    }
  }
}
