/** Leaves out the options that are not set, so that only what differs is kept, or spread. */
export function defined<Options extends object>(options: Options): Options {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Options;
}

/** The same, but with nothing set there is no object either. */
export function definedIfAny<Options extends object>(options: Options): Options | undefined {
  const set = defined(options);
  return Object.keys(set).length > 0 ? set : undefined;
}

export function unless<Value>(value: Value, usual: Value): Value | undefined {
  return value === usual ? undefined : value;
}
