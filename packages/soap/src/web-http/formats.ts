import {
  DataContractFormat,
  DataContractJson,
  type DataElement,
  derivedContracts,
  LiteralFormat,
  mapElement,
} from '@samewire/codecs';
import {
  type Contract,
  type Field,
  t,
  toField,
  type WcfFormat,
  type WebOptions,
} from '@samewire/core';
import {
  mapWcfContract,
  type WcfContractMapping,
  type WcfMessageMapping,
  wcfScopes,
} from '../wcf/wcf-mapping.js';
import type { BodyCodecs } from './body-codec.js';
import { bareJson, wrappedJson } from './json-bodies.js';
import { bareElement, bareXml, type Root, wrappedXml } from './xml-bodies.js';

export type Message = Exclude<WcfMessageMapping, { format: 'raw' }>;

/** What WCF's `<webHttp>` behaviour says of all the operations of an endpoint. */
export interface WebBehavior {
  readonly format?: WcfFormat | undefined;
  readonly defaultBodyStyle?: WebOptions['bodyStyle'];
  readonly defaultOutgoingResponseFormat?: WebOptions['responseFormat'];
  readonly enableWebScript?: boolean | undefined;
}

const prolog = '<?xml version="1.0" encoding="utf-8"?>';

/** Makes the codecs of one contract's bodies. */
export class WebFormats {
  readonly mapping: WcfContractMapping;
  readonly json: DataContractJson;
  readonly #scopes;
  readonly #dataContracts: DataContractFormat;
  readonly #literal: LiteralFormat;

  constructor(
    contract: Contract,
    { format = 'dataContract', enableWebScript = false }: WebBehavior,
  ) {
    this.#scopes = wcfScopes([contract]);
    this.mapping = mapWcfContract(contract, this.#scopes, format);
    this.json = new DataContractJson(this.#scopes.dataContracts, { alwaysHint: enableWebScript });
    this.#dataContracts = new DataContractFormat(this.#scopes.dataContracts);
    this.#literal = new LiteralFormat(this.#scopes.literal);
  }

  /** The message as SOAP would have it in its body, with only the parts that have these keys. */
  message(whole: Message, keys: ReadonlyMap<string, unknown>, name: string): BodyCodecs {
    const only = <Part extends { key: string }>(parts: readonly Part[]) =>
      parts.filter(({ key }) => keys.has(key));
    if (whole.format === 'xmlSerializer') {
      const shape = { ...whole, members: only(whole.members) };
      return { xml: wrappedXml(this.#literal.message(shape, name), prolog) };
    }
    const members = only(whole.members);
    return {
      xml: wrappedXml(this.#dataContracts.message({ ...whole, members }, name)),
      json:
        whole.wrapper || members.length !== 1
          ? wrappedJson(this.json, members)
          : bareJson(this.json, members[0]!),
    };
  }

  /** One value, in an element that is named after its type. */
  bare(format: WcfFormat, key: string, field: Field): BodyCodecs {
    const isElement = field.type === t.xmlElement && !field.repeated;
    if (format === 'xmlSerializer') {
      return { xml: isElement ? bareElement(key, prolog) : this.#literalRoot(key, field) };
    }
    const element = this.root(key, field);
    if (isElement) return { xml: bareElement(key), json: bareJson(this.json, element) };
    const subtypes = element.type.kind === 'class' ? derivedContracts(element.type) : [];
    const roots = [
      element,
      ...subtypes.map(({ source }) => this.root(key, toField(source, key))),
    ].map((each): Root => ({ ...each, ...this.#dataContracts.element(each) }));
    return { xml: bareXml({ ...element, roots }), json: bareJson(this.json, element) };
  }

  /** What a part's attributes say of its element applies only inside a wrapper. */
  root(key: string, field: Field): DataElement {
    return this.#scopes.dataContracts.root(key, { ...field, dataContract: undefined });
  }

  #literalRoot(key: string, given: Field) {
    const one = { ...given, repeated: false, role: 'element' as const, xml: {} };
    const field = given.repeated ? toField(t.array({ ...one, optional: false }), key) : one;
    const scope = this.#scopes.literal;
    // A global element of the type is how `[XmlRoot]` shows in a contract.
    const declared = this.mapping.declarations.xmlSerializer
      .flatMap((each) => (each.role === 'content' ? each.elements : []))
      .find((each) => each.field.type === field.type);
    const { name, namespace } = declared ?? {
      name: scope.type(field.type, '').name,
      namespace: '',
    };
    const element = mapElement(scope, key, field, { name, namespace, nillable: true });
    const root = {
      ...element,
      read: this.#literal.element(element),
      write: this.#literal.root(element),
    };
    return bareXml({ ...element, roots: [root], prolog });
  }
}
