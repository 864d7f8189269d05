import { isUtf8 } from 'node:buffer';
import { formatXml, ns, readElement, XmlTextReader } from '@samewire/codecs';
import {
  xmlAttribute,
  xmlChildren,
  type XmlElement,
  xmlElement,
  type XmlNode,
  xmlText,
} from '@samewire/core';
import { decodeText } from '@samewire/http';
import type { ContactFields, StoredContact } from '../contact-repository.js';

const members = ['FirstName', 'LastName', 'Phone'] as const;
const limits = { maxDepth: 128, maxItems: Infinity, maxAttributes: 256 };
const largestId = 2 ** 31 - 1;
/** An attribute of the root, so that a deleted contact's id is not used again. */
const lastIdName = 'LastContactID';

/**
 * An `ArrayOfContact` document. It is edited as a tree, so that the comments and members that
 * people and other programs have put in it are written back.
 */
export class ContactsDocument {
  /** The root, and the comments and instructions around it. */
  readonly #nodes: XmlNode[];
  readonly #root: XmlElement;
  readonly #lineEnd: string;
  readonly #contacts = new Map<number, XmlElement>();
  #lastId = 0;

  /** Throws unless it has understood all of the bytes. With none, it has no contacts. */
  constructor(bytes: Buffer) {
    const text = bytes.length > 0 ? textOf(bytes) : '<ArrayOfContact xmlns="ContactService"/>';
    this.#lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    this.#nodes = topNodes(text);
    this.#root = this.#nodes.find((node) => node.kind === 'element')!;
    if (this.#root.name !== 'ArrayOfContact') {
      throw new Error(`Its root is <${this.#root.name}>, and not <ArrayOfContact>.`);
    }
    this.#number();
  }

  list(): StoredContact[] {
    return [...this.#contacts]
      .sort(([a], [b]) => a - b)
      .map(([ContactID, contact]) => ({
        FirstName: memberOf(contact, 'FirstName'),
        LastName: memberOf(contact, 'LastName'),
        Phone: memberOf(contact, 'Phone'),
        ContactID,
      }));
  }

  add(fields: ContactFields): number {
    // The XmlSerializer may put members in a namespace that their contact is not in.
    const [model] = this.#contacts.values();
    const { namespace, prefix } = model ?? this.#root;
    const contact = xmlElement('Contact', { namespace, prefix });
    const like = (model && xmlChildren(model, 'ContactID')[0]) ?? contact;
    for (const name of members) setMember(contact, name, fields[name], like);
    append(this.#root, contact, 1);
    return this.#giveId(contact, like);
  }

  update(id: number, fields: ContactFields): boolean {
    const contact = this.#contacts.get(id);
    if (contact) for (const name of members) setMember(contact, name, fields[name]);
    return contact !== undefined;
  }

  remove(id: number): boolean {
    const contact = this.#contacts.get(id);
    if (contact) detach(this.#root, contact);
    return this.#contacts.delete(id);
  }

  /** Always UTF-8, since the encoding that it came in may lack a new contact's letters. */
  toBytes(): Buffer {
    const root = this.#root;
    const counter = xmlElement('', { attributes: { [lastIdName]: String(this.#lastId) } });
    root.attributes = root.attributes.filter(({ name }) => name !== lastIdName);
    root.attributes.push(...counter.attributes);
    const lines = ['<?xml version="1.0" encoding="utf-8"?>', ...this.#nodes.map(formatXml), ''];
    // Reading made LF of every line end, so a CR is part of a value, and must not be read as one.
    const text = lines.join('\n').replaceAll('\r', '&#xD;').replaceAll('\n', this.#lineEnd);
    return Buffer.from(text);
  }

  /** Ids follow from the document alone, so every reader agrees on them before they are written. */
  #number(): void {
    this.#lastId = idIn(xmlAttribute(this.#root, lastIdName), lastIdName);
    const unnumbered: XmlElement[] = [];
    for (const [index, contact] of xmlChildren(this.#root).entries()) {
      const where = `Element ${index + 1} of <ArrayOfContact>`;
      checkContact(contact, where);
      if (isNil(contact)) continue;
      // .NET writes 0 for an `int` that was never set.
      const id = idIn(memberOf(contact, 'ContactID'), `${where}: ContactID`);
      if (this.#contacts.has(id)) throw new Error(`${where} repeats the ContactID ${id}.`);
      if (id === 0) unnumbered.push(contact);
      else this.#contacts.set(id, contact);
      this.#lastId = Math.max(this.#lastId, id);
    }
    for (const contact of unnumbered) this.#giveId(contact);
  }

  #giveId(contact: XmlElement, like?: XmlElement): number {
    if (this.#lastId === largestId) throw new Error(`No ContactID is left above ${largestId}.`);
    const id = ++this.#lastId;
    setMember(contact, 'ContactID', String(id), like);
    this.#contacts.set(id, contact);
    return id;
  }
}

function textOf(bytes: Buffer): string {
  const text = decodeText(bytes, undefined);
  // Decoding leaves U+FFFD for a byte that it does not know. Only UTF-16 and 32 have zero bytes.
  const lost = isUtf8(bytes) || bytes.includes(0) ? -1 : text.indexOf('\uFFFD');
  if (lost < 0) return text;
  throw new Error(
    `Line ${text.slice(0, lost).split('\n').length} is not in the file's encoding. Save it as ` +
      'UTF-8, or name its code page, as in <?xml version="1.0" encoding="windows-1252"?>.',
  );
}

function topNodes(document: string): XmlNode[] {
  // An editor may leave a blank line above the declaration.
  const reader = new XmlTextReader(document.replace(/^\s+(?=<\?xml\s)/, ''), limits);
  const nodes: XmlNode[] = [];
  for (let token; (token = reader.next()) !== 'eof';) {
    const { name, text } = reader;
    if (token === 'start') nodes.push(readElement(reader));
    else if (token === 'comment') nodes.push({ kind: token, text });
    else if (token === 'instruction') nodes.push({ kind: token, name, text });
  }
  return nodes;
}

function checkContact(contact: XmlElement, where: string): void {
  if (contact.name !== 'Contact') throw new Error(`${where} is <${contact.name}>, not <Contact>.`);
  const repeated = [...members, 'ContactID'].find((name) => xmlChildren(contact, name).length > 1);
  if (repeated) throw new Error(`${where} has <${repeated}> twice.`);
}

function idIn(text: string | null | undefined, where: string): number {
  const id = /^\s*([+-]?\d+)?\s*$/.test(text ?? '') ? Number(text ?? '') : NaN;
  if (Math.abs(id) <= largestId) return id;
  throw new Error(`${where} is ${JSON.stringify(text)}, which is not an int.`);
}

function isNil(element: XmlElement): boolean {
  return /^\s*(true|1)\s*$/.test(xmlAttribute(element, 'nil', ns.xsi) ?? '');
}

/** Names are matched in any namespace, which differs with the serializer that wrote the file. */
function memberOf(contact: XmlElement, name: string): string | null {
  const [member] = xmlChildren(contact, name);
  return member && !isNil(member) ? xmlText(member) : null;
}

function setMember(contact: XmlElement, name: string, text: string | null, like?: XmlElement) {
  if (memberOf(contact, name) === text) return;
  const [old] = xmlChildren(contact, name);
  if (text === null) return detach(contact, old!);
  if (old) {
    old.attributes = old.attributes.filter((each) => each.name !== 'nil');
    old.children = [{ kind: 'text', text }];
    return;
  }
  const { namespace, prefix } = like ?? xmlChildren(contact)[0] ?? contact;
  const member = xmlElement(name, { namespace, prefix }, [text]);
  // The DataContractSerializer reads members only in the order of their names.
  const next = xmlChildren(contact).find((each) => each.name > name);
  if (!next) return append(contact, member, 2);
  const index = contact.children.indexOf(next);
  const indent = contact.children[index - 1];
  contact.children.splice(index, 0, member, ...(isSpace(indent) ? [indent] : []));
}

function append(parent: XmlElement, child: XmlElement, depth: number): void {
  const indent = (steps: number): XmlNode => ({ kind: 'text', text: `\n${'  '.repeat(steps)}` });
  if (isSpace(parent.children.at(-1))) parent.children.pop();
  parent.children.push(indent(depth), child, indent(depth - 1));
}

function detach({ children }: XmlElement, child: XmlElement): void {
  const index = children.indexOf(child);
  if (isSpace(children[index - 1])) children.splice(index - 1, 2);
  else children.splice(index, 1);
}

function isSpace(node: XmlNode | undefined): node is XmlNode {
  return node?.kind === 'text' && !/[^ \t\r\n]/.test(node.text);
}
