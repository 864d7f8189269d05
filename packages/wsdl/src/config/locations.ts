import { percentDecoded } from '@samewire/core';
import type { DocumentElement } from '../documents/document-element.js';
import { peek } from './settings.js';

/** A `<location>`'s path with no slash at either end. It is empty for its file's whole folder. */
export function locationPath(location: DocumentElement): string {
  const segments = (peek(location, 'path') ?? '').split(/[\\/]/);
  return segments.filter((each) => !['', '.', '~'].includes(each)).join('/');
}

/** A path as IIS compares it. */
export function comparable(path: string): string {
  return percentDecoded(path.replace(/^\/+|\/+$/g, '')).toLowerCase();
}

export function segmentsOf(path: string): string[] {
  return comparable(path).split('/').filter(Boolean);
}

export function startsWith(segments: readonly string[], start: readonly string[]): boolean {
  return start.every((each, index) => each === segments[index]);
}
