const reserved = new Set(
  [
    // What JavaScript refuses as a variable's name in a module.
    'arguments await break case catch class const continue debugger default delete do else enum',
    'eval export extends false finally for function if implements import in instanceof interface',
    'let new null package private protected public return static super switch this throw true try',
    'typeof var void while with yield',
    // What TypeScript refuses, or reads as a keyword, where a type's name belongs.
    'abstract any as asserts bigint boolean infer intrinsic is keyof never number object readonly',
    'string symbol type undefined unique unknown',
    // Globals that generated code uses, also once it is compiled to CommonJS.
    'Array Infinity Map NaN Object Omit Promise Symbol Uint8Array globalThis',
    '__dirname __esModule __filename __proto__ exports jitiESMResolve jitiImport module require',
  ].flatMap((line) => line.split(' ')),
);

/** Letters of every script count, but only those that all compilers' Unicode tables know. */
export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && !/[^\0-\ud7ff]/u.test(name);
}

/** The nearest name that `isIdentifierName` accepts. It may be a reserved word. */
export function toIdentifierName(wanted: string): string {
  const name = [...wanted].map((each) => (isIdentifierName(`_${each}`) ? each : '_')).join('');
  return isIdentifierName(name) ? name : `_${name}`;
}

export function isFreeIdentifier(name: string): boolean {
  return isIdentifierName(name) && !reserved.has(name);
}

/** The names at the top of one module. */
export class Identifiers {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** Whether `claim` would give this very name. */
  isAvailable(name: string): boolean {
    return isFreeIdentifier(name) && !this.#taken.has(name);
  }

  /** Gives an unused identifier that is as near to `wanted` as it can be. */
  claim(wanted: string): string {
    let stem = toIdentifierName(wanted);
    if (reserved.has(stem)) stem += '_';
    let name = stem;
    for (let number = 2; this.#taken.has(name); number++) name = `${stem}_${number}`;
    this.#taken.add(name);
    return name;
  }
}
