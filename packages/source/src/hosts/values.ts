import type { Constant, Placed, TypeId } from '../facts/facts.js';

/** What set-up code is known to hold. `undefined` is a value that depends on something else. */
export type Value = Constant | Instance | readonly Value[] | undefined;

/** Stands in a string for a part that is not constant. */
export const unknownText = '\uFFFD';

export type Arguments = Readonly<Record<string, Value>>;

export interface Call {
  readonly name: string;
  readonly arguments: Arguments;
  readonly result: Instance;
  readonly at: Placed;
  /** It may not have been made. */
  readonly isConditional: boolean;
}

/** An object, with all that the code has done to it. */
export class Instance {
  arguments: Arguments = {};
  /** What was assigned to its properties, and stand-ins for those that were only read. */
  readonly properties = new Map<string, Value>();
  readonly assigned = new Map<string, Placed>();
  readonly calls: Call[] = [];
  /** How code that could not be followed may have changed it. */
  escape: string | undefined;

  /**
   * A stand-in is what a property or a method of .NET gave. `branches` are those that were open
   * when it was made, so that a change in any other is known to be conditional.
   */
  constructor(
    readonly type: TypeId | undefined,
    readonly at: Placed,
    readonly branches: readonly number[],
    readonly isStandIn = false,
  ) {}
}

/** An assignment or a call, with the path to it: `Description.Behaviors.Add`. */
export interface Effect {
  readonly path: string;
  readonly at: Placed;
  readonly value?: Value;
  readonly call?: Call;
}

/** All that was done to an object, and to the stand-ins for its properties. */
export function effectsOn(instance: Instance, prefix = ''): Effect[] {
  const { properties, assigned, calls } = instance;
  return [
    ...[...properties].flatMap(([name, value]) => {
      const at = assigned.get(name);
      if (at) return [{ path: prefix + name, at, value }];
      return value instanceof Instance ? effectsOn(value, `${prefix}${name}.`) : [];
    }),
    ...calls.map((call) => ({ path: prefix + call.name, at: call.at, call })),
  ];
}

/** An object that the code made itself. */
export function made(value: Value): Instance | undefined {
  return value instanceof Instance && !value.isStandIn ? value : undefined;
}

export function argumentsOf({ arguments: given }: { readonly arguments: Arguments }): Value[] {
  return Object.values(given).flatMap((each) => (Array.isArray(each) ? (each as Value[]) : [each]));
}

export function where({ file, line }: Placed): string {
  return `${file?.split('/').at(-1) ?? 'a DLL'}${line === undefined ? '' : `:${line}`}`;
}
