import type { SessionMode } from '@samewire/core';
import type { DocumentElement } from '../../documents/document-element.js';
import { defined } from '../defined.js';
import { isTrue, wcfNs } from './namespaces.js';

function flag({ attributes }: DocumentElement, name: string): boolean | undefined {
  const text = attributes.get(`{${wcfNs.contract}}${name}`);
  return text === undefined ? undefined : isTrue(text);
}

/** Nothing for WCF's default, which allows a session. */
export function sessionModeOf(portType: DocumentElement): SessionMode | undefined {
  const using = flag(portType, 'usingSession');
  return using === undefined ? undefined : using ? 'required' : 'notAllowed';
}

/** Whether a port type's operation may begin a session or ends one, where that is not the default. */
export function sessionBoundsOf(operation: DocumentElement) {
  return defined({
    initiating: flag(operation, 'isInitiating') === false ? false : undefined,
    terminating: flag(operation, 'isTerminating') || undefined,
  });
}
