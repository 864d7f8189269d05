import { STATUS_CODES } from 'node:http';
import { problemType, statusOfFault } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import type { Answer } from '@samewire/http';
import { TransactionFault } from '@samewire/runtime';

// An answer may hold an id, which no cache may keep.
const always = ['Cache-Control', 'no-store', 'X-Content-Type-Options', 'nosniff'];

export function jsonAnswer(value: object): Answer {
  const contentType = 'application/json; charset=utf-8';
  return { status: 200, contentType, body: JSON.stringify(value), headers: always };
}

/** An error in the form of RFC 9457, as REST endpoints give them. */
export function problem(status: number, detail: string, members = {}, headers: string[] = []) {
  const title = STATUS_CODES[status] ?? 'Error';
  const body = JSON.stringify({ type: 'about:blank', title, status, detail, ...members });
  return { status, contentType: problemType, body, headers: [...always, ...headers] };
}

export function faultProblem(fault: Fault, members = {}): Answer {
  const kind = TransactionFault.is(fault) ? fault.kind : undefined;
  const headers = kind === 'busy' ? ['Retry-After', '1'] : [];
  return problem(statusOfFault(fault), fault.message, { kind, ...members }, headers);
}
