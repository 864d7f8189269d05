import { ns, PathError } from '@samewire/codecs';
import type { XmlAttribute } from '@samewire/core';
import type { HeaderAttributes } from '@samewire/runtime';
import { soap12, type SoapVersion } from './versions.js';

/** As in .NET, either version's attributes count, whichever the envelope is. */
export function readHeaderAttributes(attributes: readonly XmlAttribute[]): HeaderAttributes {
  const found: HeaderAttributes = {};
  for (const { name, namespace, value } of attributes) {
    if (namespace !== ns.soap11 && namespace !== ns.soap12) continue;
    if (name === 'mustUnderstand' || name === 'relay') found[name] = flag(name, value);
    else if (name === 'actor' || name === 'role') found.actor = value;
  }
  return found;
}

export function headerAttributeNodes(
  { mustUnderstand, actor, relay }: HeaderAttributes,
  version: SoapVersion,
): XmlAttribute[] {
  const { namespace } = version;
  const node = (name: string, value: string): XmlAttribute[] => [
    { kind: 'attribute', name, namespace, prefix: '', value },
  ];
  return [
    ...(mustUnderstand ? node('mustUnderstand', '1') : []),
    ...(actor ? node(version === soap12 ? 'role' : 'actor', actor) : []),
    ...(relay && version === soap12 ? node('relay', '1') : []),
  ];
}

function flag(name: string, value: string): boolean {
  if (value === '1' || value === 'true') return true;
  if (value === '0' || value === 'false') return false;
  throw new PathError("a header's flag must be 0, 1, true or false").within(name);
}
