import { ContractError, type Field, isReferenceType } from '@samewire/core';
import { wireName } from '../../xml/names.js';
import type { ContentMapping, ElementMapping, MemberMapping, SimpleMapping } from './mappings.js';
import type { XmlScope } from './xml-scope.js';

/** Where a member stands. */
export interface Place {
  /** The namespace of the type or message that holds it. */
  readonly namespace: string;
  /** The element's name, unless the field has its own. By default the member's key. */
  readonly name?: string;
  /** Elements are qualified unless this or the field says otherwise. */
  readonly unqualified?: boolean;
  /** Null of a reference type is written as nil, as for an array's items. */
  readonly nillable?: boolean;
}

export function mapMember(scope: XmlScope, key: string, field: Field, place: Place): MemberMapping {
  if (field.role === 'anyAttribute') return { role: 'anyAttribute', key, field };
  if (field.role !== 'attribute') return mapContent(scope, key, field, place);
  const namespace = field.xml.namespace ?? place.namespace;
  const qualified = field.xml.form
    ? field.xml.form === 'qualified'
    : namespace !== place.namespace || field.xml.ref === true;
  return {
    role: 'attribute',
    key,
    field,
    name: wireName(field.xml.name ?? key),
    namespace: qualified ? namespace : '',
    type: scope.type(field.type, namespace) as SimpleMapping,
  };
}

export function mapContent(
  scope: XmlScope,
  key: string,
  field: Field,
  place: Place,
): ContentMapping {
  const choice = field.type.kind === 'choice' ? field.type : undefined;
  const parts = choice ? [...choice.alternatives] : [[key, field] as const];
  const partPlace = choice ? { ...place, name: undefined } : place;
  const elements: ElementMapping[] = [];
  let text: ContentMapping['text'];
  let any: ContentMapping['any'];
  for (const [key, field] of parts) {
    if (field.role === 'element') elements.push(mapElement(scope, key, field, partPlace));
    else if (field.role === 'anyElement') any = { key, field };
    else if (field.role === 'text') {
      text = { key, field, type: scope.type(field.type, place.namespace) as SimpleMapping };
    } else throw new ContractError(`${key}: an attribute can only be a member of a record.`);
  }
  const tagged = choice !== undefined;
  return { role: 'content', key, field, repeated: field.repeated, tagged, elements, text, any };
}

export function mapElement(
  scope: XmlScope,
  key: string,
  field: Field,
  place: Place,
): ElementMapping {
  const namespace = field.xml.namespace ?? place.namespace;
  const qualified = field.xml.form ? field.xml.form === 'qualified' : !place.unqualified;
  const nilByDefault = place.nillable === true && isReferenceType(field.type);
  const type = scope.type(field.type, namespace);
  for (const known of field.knownTypes) scope.include(known, field.type, namespace);
  return {
    key,
    field,
    name: wireName(field.xml.name ?? place.name ?? key),
    namespace: qualified ? namespace : '',
    qualified,
    nillable: field.nullable || (nilByDefault && !field.required),
    type,
  };
}

/** .NET refuses these when it builds a serializer, since no message could be read back. */
export function checkMembers(owner: string, members: MemberMapping[], ordered: boolean): void {
  const owners = new Map<string, string>();
  const claim = (what: string, key: string) => {
    const other = owners.get(what);
    if (other !== undefined) {
      const remedy = what.startsWith('the element') ? ' Rename one, or set xml.ordered.' : '';
      throw new ContractError(`${owner}: both ${other} and ${key} map to ${what}.${remedy}`);
    }
    owners.set(what, key);
  };
  for (const member of members) {
    if (member.role === 'anyAttribute') claim('the other attributes', member.key);
    else if (member.role === 'attribute') {
      claim(`the attribute ${member.name} in "${member.namespace}"`, member.key);
    } else {
      if (member.text) claim('the text', member.key);
      if (ordered) continue;
      for (const element of member.elements) {
        claim(`the element ${element.name} in "${element.namespace}"`, member.key);
      }
    }
  }
}
