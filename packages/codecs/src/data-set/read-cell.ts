import type { Cell } from '@samewire/core';
import { ns } from '../xml/namespaces.js';
import type { XmlReader } from '../xml/reader.js';
import { describeName, isNil } from '../xml/schema-instance.js';
import { drop, type ReadState } from '../xml-serializer/state.js';
import { plainText } from './cell-text.js';
import type { ColumnLayout } from './layout-types.js';
import { objectCellType } from './object-cell.js';

/** After a cell's start tag: its value, up to and with its end tag. */
export function readCell(state: ReadState, { text: lexical }: ColumnLayout): Cell {
  const { reader } = state;
  const nil = reader.attributes.length > 0 && isNil(reader);
  if (lexical) {
    const text = readCellText(state);
    return nil && text === '' ? null : lexical.parse(text);
  }
  if (nil) {
    reader.skip();
    return null;
  }
  const $type = objectCellType(reader);
  return { $type, value: plainText($type).parse(readCellText(state)) };
}

/** After a start tag: the element's own text. Unlike XmlSerializer, this allows comments in it. */
export function readCellText(state: ReadState): string {
  const { reader } = state;
  let text = '';
  let keepsSpace = reader.attribute('space', ns.xml) === 'preserve';
  for (let token; (token = reader.next()) !== 'end' && token !== 'eof';) {
    keepsSpace ||= token === 'cdata';
    if (token === 'text' || token === 'cdata') text += reader.text;
    else if (token === 'start') dropElement(state, 'is inside a cell, which holds only text');
  }
  // .NET drops white space that stands alone, which is why its writer marks blank cells.
  return keepsSpace || /[^ \t\r\n]/.test(text) ? text : '';
}

/** After a start tag: passes an element that .NET would ignore. */
export function dropElement(state: ReadState, reason: string): void {
  const { name, namespace } = state.reader;
  drop(state, () => `${describeName({ name, namespace })} ${reason}`);
  state.reader.skip();
}

/** Moves to the next child element, or else past the end tag. */
export function nextChild(reader: XmlReader): boolean {
  let token = reader.nextContent();
  while (token === 'text') token = reader.nextContent();
  return token === 'start';
}
