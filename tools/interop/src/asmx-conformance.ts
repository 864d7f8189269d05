import type { AsmxCase } from './asmx-cases/case.js';
import { compareAnswers } from './compare-answers.js';
import type { Answer } from './exchange.js';
import { knownDifferences, orderIsNotInTheWsdl } from './known-differences.js';

/** What is wrong with our answer to a case, given the peer's. */
export function problemsWith(sent: AsmxCase, peer: Answer, ours: Answer, from = 'WSDL'): string[] {
  const differences = compareAnswers(peer, ours);
  const listed = knownDifferences.get(sent.name);
  const known = from === 'source' && listed === orderIsNotInTheWsdl ? undefined : listed;
  const status = known?.status ?? (sent.peerDiffers ? sent.referenceStatus : undefined);
  if (status === undefined) return differences;
  if (ours.status !== status) return [`status: expected ${status}, found ${ours.status}`];
  return known && differences.length === 0
    ? ['It now agrees; take it off the known differences.']
    : [];
}
