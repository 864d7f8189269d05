// Handlers may import another copy of this package than the one that hosts them.
export function processWide<Value>(name: string, make: () => Value): Value {
  const globals = globalThis as Record<symbol, unknown>;
  return (globals[Symbol.for(`samewire.${name}`)] ??= make()) as Value;
}
