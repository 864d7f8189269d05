import {
  type Contract,
  ContractError,
  type Operation,
  operationFields,
  type Type,
} from '@samewire/core';
import { defined } from '@samewire/wsdl';
import { docText } from '../facts/doc-comment.js';
import type { MethodFacts, Placed, TypeId } from '../facts/facts.js';
import type { Source } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';
import type { SourceOperation } from '../imported-application.js';
import { mapAll } from '../types/type-mapper.js';

/** A method on its way to being an operation. */
export interface Candidate {
  readonly key: string;
  /** The method with the attributes, and the one with the code. They may be the same. */
  readonly declared: MethodFacts;
  readonly implemented: MethodFacts;
  build(): Operation;
}

export interface BuiltContract {
  readonly contract: Contract;
  readonly candidates: readonly Candidate[];
  readonly leftOut: ReadonlyMap<Candidate, Unsupported>;
}

type Entry = readonly [Candidate, Operation];

/**
 * The contract of those candidates that work. `check` throws where an endpoint could not serve
 * a contract, and each cause costs only the operations that have it.
 */
export function buildContract(
  candidates: readonly Candidate[],
  assemble: (operations: Record<string, Operation>) => Contract,
  check: (contract: Contract) => void,
): BuiltContract {
  const leftOut = new Map<Candidate, Unsupported>();
  const attempt = (candidate: Candidate, step: () => void) => {
    try {
      step();
    } catch (error) {
      if (error instanceof Unsupported) leftOut.set(candidate, error);
      else if (error instanceof ContractError) {
        leftOut.set(candidate, new Unsupported(error.message.replace(/\.$/, '')));
      } else throw error;
    }
  };
  const built: Entry[] = [];
  for (const candidate of candidates) {
    attempt(candidate, () => {
      if (built.some(([{ key }]) => key === candidate.key)) {
        throw new Unsupported('another method has its name');
      }
      const operation = candidate.build();
      mapAll(typesOf(operation));
      built.push([candidate, operation]);
    });
  }
  const of = (entries: readonly Entry[]) =>
    assemble(Object.fromEntries(entries.map(([{ key }, operation]) => [key, operation])));

  // A cause may need two operations, so each part is checked with all that has been kept.
  const kept: Entry[] = [];
  const add = (part: readonly Entry[]) => {
    try {
      check(of([...kept, ...part]));
      kept.push(...part);
    } catch (error) {
      if (part.length === 1 || !(error instanceof ContractError)) {
        return attempt(part[0]![0], () => {
          throw error;
        });
      }
      add(part.slice(0, part.length >> 1));
      add(part.slice(part.length >> 1));
    }
  };
  if (built.length > 0) add(built);
  return { contract: of(kept), candidates, leftOut };
}

export function typesOf(operation: Operation): Type[] {
  return operationFields(operation).map(({ type }) => type);
}

/** What the result says of each method. It warns of those that are left out. */
export function describeOperations(
  source: Source,
  service: { readonly type: TypeId; readonly at: Placed },
  { contract, candidates, leftOut }: BuiltContract,
  requires: (candidate: Candidate) => string[],
): SourceOperation[] {
  const constructors = source.lineage(service.type).flatMap((each) => each.constructors ?? []);
  return candidates.map((candidate) => {
    const { key, declared, implemented } = candidate;
    const failure = leftOut.get(candidate);
    const at = [failure?.at, declared, implemented, service.at].find((each) => each?.file);
    if (failure) source.warn(at, `${contract.name}.${key} is left out: ${failure.message}.`);
    const uses = source.uses([implemented.body, ...(implemented.static ? [] : constructors)]);
    return defined({
      name: key,
      ...source.place(implemented, service.at),
      text: implemented.text,
      language: implemented.text === undefined ? undefined : implemented.basic ? 'VB' : 'C#',
      doc: docText(declared.doc) ?? docText(implemented.doc),
      uses: uses.filter((each) => each !== 'throw'),
      requires: requires(candidate),
      leftOut: failure && { ...source.place(at), message: failure.message },
    });
  });
}
