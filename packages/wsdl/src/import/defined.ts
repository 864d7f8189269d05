/** Leaves out the options that are not set, so that only what differs is kept, or spread. */
export function defined<Options extends object>(options: Options): Options {
  const entries = Reflect.ownKeys(options).map((key) => [key, Reflect.get(options, key)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Options;
}

/** The same, but with nothing set there is no object either. */
export function definedIfAny<Options extends object>(options: Options): Options | undefined {
  const set = defined(options);
  return Object.keys(set).length > 0 ? set : undefined;
}

export function unless<Value>(value: Value, usual: Value): Value | undefined {
  return value === usual ? undefined : value;
}
