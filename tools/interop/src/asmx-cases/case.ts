/** One request to one of the C# services in `asmx/services`. */
export interface AsmxCase {
  /** Unique among all cases; the key of its recorded answer. */
  readonly name: string;
  /** The `.asmx` file's name, with no extension. */
  readonly service: string;
  readonly method: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Text is sent as UTF-8. */
  readonly body?: string | Uint8Array;
  /** Cases with the same conversation share a cookie jar, and must be sent in order. */
  readonly conversation?: string;
  /** A time of day takes today's UTC offset, and the answer was recorded on standard time. */
  readonly needsWinter?: boolean;
  /** Why Mono's answer is not the one to give. */
  readonly peerDiffers?: string;
  /** With `peerDiffers`: the status that .NET Framework's reference source gives. */
  readonly referenceStatus?: number;
}
