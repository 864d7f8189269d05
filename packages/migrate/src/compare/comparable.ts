import { dataSetRewriter } from './data-sets.js';
import { comparableDescription, isDescription } from './descriptions.js';
import { comparableFaults } from './faults.js';
import { resultStep, type Step } from './member-path.js';
import { type Body, readDocument } from './read-body.js';
import { proxyOutline } from './script-proxy.js';

interface Terms {
  readonly bothFailed: boolean;
  readonly isScript: boolean;
  readonly mayHoldDataSet: boolean;
  isHidden(path: readonly Step[]): boolean;
}

/** Two bodies in the form in which their clients understand them. */
export function comparableBodies(bodies: [Body, Body], terms: Terms): [Body, Body] {
  if (terms.bothFailed) return comparableFaults(bodies);
  const [ours, theirs] = bodies.map((body) => {
    const outline = terms.isScript && body.format === 'text' && proxyOutline(body.text);
    return outline && readDocument(JSON.stringify(outline), 'json');
  });
  if (ours && theirs) return [ours, theirs];
  const rewrite = dataSetRewriter((table, column) =>
    terms.isHidden([resultStep, table, 0, column]),
  );
  const comparable = (body: Body): Body => {
    if (body.format !== 'xml') return body;
    if (isDescription(body.value))
      return { ...body, value: { ...comparableDescription(body.value), name: body.value.name } };
    return terms.mayHoldDataSet ? { ...body, value: rewrite(body.value) } : body;
  };
  return [comparable(bodies[0]), comparable(bodies[1])];
}
