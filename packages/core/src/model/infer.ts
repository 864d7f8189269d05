import type { Tagged } from '../values/object-value.js';
import type { FieldSources } from './field.js';
import type { Typed } from './types.js';

/**
 * The TypeScript type of the values that a contract type describes.
 *
 * @example
 * ```ts
 * const Contact = t.record('Contact', { Name: t.string });
 * const ada: Infer<typeof Contact> = { Name: 'Ada' };
 * ```
 */
export type Infer<Source extends Typed> = NonNullable<Source['~value']>[0];

/** Like `Infer`, but for a member or parameter, where a .NET reference type may also be null. */
export type InferMember<Source extends Typed> = NonNullable<Source['~member']>[0];

/** Makes editors and errors show one plain object type. */
export type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

/** Every member is present, as in what a handler receives. */
export type InferAll<Fields extends FieldSources> = Flatten<{
  -readonly [Key in keyof Fields]: InferMember<Fields[Key]>;
}>;

type MayBeLeftOut<Fields extends FieldSources> = {
  [Key in keyof Fields]: null extends InferMember<Fields[Key]>
    ? Key
    : undefined extends InferMember<Fields[Key]>
      ? Key
      : never;
}[keyof Fields];

/** Members that can be null or absent may be left out. */
export type InferRecord<Fields extends FieldSources> = Flatten<
  { -readonly [Key in Exclude<keyof Fields, MayBeLeftOut<Fields>>]: InferMember<Fields[Key]> } & {
    -readonly [Key in MayBeLeftOut<Fields>]?: InferMember<Fields[Key]>;
  }
>;

export type InferSubtype<Name extends string, Base, Fields extends FieldSources> = Flatten<
  { $type: Name } & Omit<Base, '$type'> & InferRecord<Fields>
>;

export type InferChoice<Alternatives extends FieldSources> = {
  [Key in keyof Alternatives & string]: Tagged<Key, Infer<Alternatives[Key]>>;
}[keyof Alternatives & string];
