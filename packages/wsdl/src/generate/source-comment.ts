/**
 * Where a type, a field, an operation or a contract keeps the doc comment of its .NET source. It
 * becomes a comment in generated code, and unlike `doc` is in no description that callers see.
 */
export const sourceComment: unique symbol = Symbol.for('samewire.sourceComment');

/** The text of the comment above something in generated code. */
export function commentOn(owner: { readonly doc?: string }): string | undefined {
  return owner.doc ?? (owner as { [sourceComment]?: string })[sourceComment];
}
