/** A place in a document. `file` is a path or a URL. */
export interface Location {
  readonly file: string;
  readonly line?: number;
}

/** Something that an import changed or left out, and where it stands in the description. */
export interface ImportWarning {
  file: string;
  line: number;
  message: string;
}

export type Warn = (at: Required<Location>, message: string) => void;

/**
 * A description cannot be read, or could not be served faithfully. The error has the file and line.
 */
export class ImportError extends Error {
  override readonly name = 'ImportError';
  readonly file: string;
  readonly line: number | undefined;

  constructor(at: Location, message: string, options?: ErrorOptions) {
    super(`${at.file}${at.line === undefined ? '' : `:${at.line}`}: ${message}`, options);
    this.file = at.file;
    this.line = at.line;
  }
}

/** One construct is often met several times, but is reported once. */
export function collectWarnings(): { warn: Warn; warnings: ImportWarning[] } {
  const warnings: ImportWarning[] = [];
  const seen = new Set<string>();
  const warn: Warn = ({ file, line }, message) => {
    const key = `${file}:${line}: ${message}`;
    if (!seen.has(key)) warnings.push({ file, line, message });
    seen.add(key);
  };
  return { warn, warnings };
}
