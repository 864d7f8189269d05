import type { MemberMapping, TypeMapping } from '@samewire/codecs';
import type { OperationMapping } from '@samewire/soap';
import type { TypeWriter } from './type-writer.js';

/**
 * Once a schema has an `object`, .NET no longer waits for a class or an array to be used: after
 * each message it writes all those of the operations so far. This only decides their order.
 */
export class ObjectCandidates {
  readonly #writer: TypeWriter;
  readonly #seen = new Set<TypeMapping>();
  #waiting: TypeMapping[] = [];
  #recordsFirst = false;

  constructor(writer: TypeWriter) {
    this.#writer = writer;
  }

  /** Notes an operation's types as reflection meets them: an array only after its items. */
  meet({ request, response }: OperationMapping): void {
    const steps: (() => void)[] = [];
    const visitAll = (types: readonly TypeMapping[]) => {
      for (const type of [...types].reverse()) steps.push(() => visit(type));
    };
    const visit = (type: TypeMapping) => {
      if (this.#seen.has(type)) return;
      this.#seen.add(type);
      if (type.kind === 'array') {
        steps.push(() => this.#waiting.push(type));
        visitAll(typesOf([type.items]));
      } else if (type.kind === 'record') {
        if (!type.base) this.#waiting.push(type);
        visitAll([...(type.base ? [type.base] : []), ...typesOf(type.members), ...type.subtypes]);
      }
    };
    visitAll(typesOf([...request.members, ...(response?.members ?? [])]));
    for (let step; (step = steps.pop());) step();
  }

  write(): void {
    if (!this.#writer.metObject) return;
    const waiting = this.#waiting.filter((type) => !type.anonymous);
    this.#waiting = [];
    const records = waiting.filter((type) => type.kind === 'record');
    const arraysBefore = this.#recordsFirst ? 0 : Math.max(0, waiting.indexOf(records[0]!));
    this.#recordsFirst = true;
    for (const type of [...waiting.slice(0, arraysBefore), ...records.reverse(), ...waiting]) {
      this.#writer.name(type);
    }
  }
}

function typesOf(members: readonly MemberMapping[]): TypeMapping[] {
  return members.flatMap((member) =>
    member.role === 'content' ? member.elements.map((element) => element.type) : [],
  );
}
