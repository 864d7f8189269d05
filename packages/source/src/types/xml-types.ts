import { type Field, type RecordType, t, type Type } from '@samewire/core';
import { defined, definedIfAny, unless } from '@samewire/wsdl';
import { attribute, attributes, has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { MemberFacts, TypeFacts, TypeId } from '../facts/facts.js';
import { readableName, shortName, type Source } from '../facts/source.js';
import { within } from '../facts/unsupported.js';
import { entryOf, itemOf } from './collections.js';
import { enumOf, renamed } from './enums.js';
import { builtIn, cannotTravel } from './primitives.js';
import { inheritedKeys, keyed, TypeMapper } from './type-mapper.js';
import { arrayOf, elementOf, namedInXml, xmlField } from './xml-fields.js';

/** `script` is literal XML for a service whose values also travel as ASP.NET AJAX's JSON. */
export type XmlMode = 'literal' | 'encoded' | 'script';

const headerBase = 'System.Web.Services.Protocols.SoapHeader';

/** The XmlSerializer's rules for types. */
export class XmlTypes extends TypeMapper {
  /** What the names of its attributes begin with. */
  readonly prefix: 'Xml' | 'Soap';

  constructor(
    source: Source,
    readonly mode: XmlMode,
  ) {
    super(source, mode === 'encoded' ? 'SoapInclude' : 'XmlInclude');
    this.prefix = mode === 'encoded' ? 'Soap' : 'Xml';
  }

  /** The items of what the XmlSerializer takes for a collection. */
  itemOf(id: TypeId): TypeId | undefined {
    const { source } = this;
    if (id === 'System.Byte[]' || this.#writesItself(id) || entryOf(source, id)) return undefined;
    const item = itemOf(source, id);
    const { indexer, adds } = source.type(id);
    return item === 'System.Object' ? (indexer ?? adds ?? item) : item;
  }

  /** The options that `[XmlType]` and `[XmlRoot]` give a type. */
  naming(id: TypeId) {
    const type = this.source.type(id);
    const own = attribute(type, `${this.prefix}Type`);
    const isRooted = this.prefix === 'Xml' && type.kind !== 'enum' && !this.itemOf(id);
    const root = isRooted ? attribute(type, 'XmlRoot') : undefined;
    const given = own?.text('typeName') || undefined;
    const parts = (type.arguments ?? []).map((each) => readableName(this.source, each));
    const name = given?.replace(/\{[^}]*\}/g, () => parts.shift() ?? '');
    return defined({
      name: unless(name, readableName(this.source, id)),
      namespace: own?.text('namespace') ?? root?.text('namespace'),
      anonymous: own?.flag('anonymousType') || undefined,
    });
  }

  protected map(id: TypeId): Type {
    const { source } = this;
    const type = source.type(id);
    // .NET Framework writes these as empty elements, though its JSON holds their values.
    const isEmpty = this.mode !== 'script' && /^System\.(TimeSpan|DateTimeOffset)$/.test(id);
    if (isEmpty) return t.struct(shortName(type), {});
    const known = builtIn(source, id);
    if (known) return known;
    if (source.as(id, 'System.Xml.XmlNode')) return t.xmlNode;
    if (type.kind === 'enum') return this.#enum(id, type);
    if (this.#writesItself(id)) return this.#anyContent(id, type);
    const entry = entryOf(source, id);
    if (entry && this.mode === 'script') {
      return t.dictionary(elementOf(this, entry[0]), elementOf(this, entry[1]));
    }
    if (this.itemOf(id)) return arrayOf(this, id, []);
    if (type.kind === 'interface' && this.mode === 'script') return t.object;
    if (entry || type.kind === 'interface' || source.as(id, 'System.IO.Stream')) {
      throw cannotTravel(source, id, 'is not a type that the XmlSerializer can write');
    }
    return this.#record(id, type);
  }

  #writesItself(id: TypeId): boolean {
    const names = ['System.Xml.Serialization.IXmlSerializable', 'System.Xml.XmlNode'];
    return names.some((name) => this.source.as(id, name));
  }

  #enum(id: TypeId, type: TypeFacts): Type {
    const members = (type.members ?? []).filter((member) => !this.#ignores(member));
    const names = renamed(members, (each) => attribute(each, `${this.prefix}Enum`)?.text('name'));
    return enumOf(type, members, defined({ xml: definedIfAny({ ...this.naming(id), names }) }));
  }

  #anyContent(id: TypeId, type: TypeFacts): Type {
    this.source.warn(type, `${type.name} writes its own XML, so its values are XML nodes.`);
    const Items = t.repeated(t.choice({ Any: t.anyElement(), Text: t.text(t.string) }));
    const options = defined({ xml: definedIfAny(this.naming(id)), ...commentOf(type) });
    return t.record(
      readableName(this.source, id),
      { Items, Attributes: t.anyAttributes() },
      options,
    );
  }

  #record(id: TypeId, type: TypeFacts): Type {
    const parent = unless(type.base, headerBase);
    const base = parent === undefined ? undefined : within(type, () => this.type(parent));
    if (base && base.kind !== 'record') throw cannotTravel(this.source, id, 'has no XML form');
    const members = this.#members(type);
    const ordered = members.some((each) => orderOf(each) !== undefined) || base?.xml?.ordered;
    const xml = definedIfAny({ ...this.naming(id), ordered: ordered || undefined });
    const options = defined({ xml, ...commentOf(type) });
    const fields = () => this.#fields(type, members, base);
    if (type.kind === 'struct') return t.struct(readableName(this.source, id), fields, options);
    const more = defined({ base, abstract: type.abstract });
    return t.record(readableName(this.source, id), fields, { ...options, ...more });
  }

  #ignores(member: MemberFacts): boolean {
    const ignoring = [`${this.prefix}Ignore`, 'Obsolete', 'XmlNamespaceDeclarations'];
    return ignoring.some((name) => has(member, name));
  }

  #isInXml(member: MemberFacts): boolean {
    const isFilled = this.itemOf(member.type) && !this.source.type(member.type).element;
    return Boolean(member.public && !this.#ignores(member) && (member.writable || isFilled));
  }

  /** JSON has all that can be read. The `xSpecified` of an optional `x` comes with that. */
  #isInScript(type: TypeFacts, member: MemberFacts): boolean {
    const isFlag = type.members!.some(
      (other) => `${other.name}Specified` === member.name && this.#isInXml(other),
    );
    return (
      this.mode === 'script' &&
      member.public === true &&
      !has(member, 'ScriptIgnore') &&
      !(isFlag && !this.#isInXml(member))
    );
  }

  /** Fields come before properties, unless `Order` says otherwise. */
  #members(type: TypeFacts): MemberFacts[] {
    const sentBy = (owner: TypeFacts) =>
      (owner.members ?? []).filter((each) => this.#isInXml(each) || this.#isInScript(owner, each));
    const inherited = this.source.lineage(type.base).flatMap(sentBy);
    return sentBy(type)
      .filter(({ name }) => !inherited.some((other) => other.name === name))
      .toSorted((a, b) => Number(!a.field) - Number(!b.field))
      .toSorted((a, b) => (orderOf(a) ?? -1) - (orderOf(b) ?? -1));
  }

  #fields(type: TypeFacts, members: readonly MemberFacts[], base: RecordType | undefined) {
    const entries = members.map((member): [string, Field] => {
      if (!this.#isInXml(member)) {
        const field = t.optional(within(member, () => elementOf(this, member.type)));
        return [member.name, t.field(field, { script: 'only', ...commentOf(member) })];
      }
      const field = withListRule(
        this.source,
        member,
        within(member, () => xmlField(this, member)),
      );
      const flag = type.members?.find(({ name }) => name === `${member.name}Specified`);
      const isOptional = flag?.public && flag.type === 'System.Boolean' && !field.repeated;
      const isIgnored = this.mode === 'script' && has(member, 'ScriptIgnore');
      const options = { ...(isIgnored && { script: 'ignore' as const }), ...commentOf(member) };
      return [member.name, t.field(isOptional ? t.optional(field) : field, options)];
    });
    return keyed(entries, namedInXml, inheritedKeys(base));
  }
}

/** .NET makes a member's collection before it reads, so unlike an array it is never null. */
function withListRule(source: Source, { type }: MemberFacts, field: Field): Field {
  const isList = field.type.kind === 'array' && !field.type.dictionary && !field.repeated;
  return isList && source.type(type).kind !== 'array'
    ? t.field(field, { xml: { list: true } })
    : field;
}

function orderOf(member: MemberFacts): number | undefined {
  return ['XmlElement', 'XmlArray', 'XmlAnyElement']
    .flatMap((name) => attributes(member, name))
    .map((each) => each.number('order'))
    .find((order) => order !== undefined);
}
