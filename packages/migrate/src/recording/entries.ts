/** A header as it was sent: its name keeps its case, and its value is Latin-1 text. */
export type RecordedHeader = readonly [name: string, value: string];

export interface RecordedMessage {
  /** In the order sent. `Content-Length` tells of the body that was sent, not of the stored one. */
  readonly headers: readonly RecordedHeader[];
  /** Encoded as `headers` say, without chunk marks. */
  readonly body: Uint8Array;
  /** The `Content-Encoding` that was undone before storing. That header is then left out. */
  readonly decoded?: string;
  /** `body` is only the start of what was sent. */
  readonly truncated?: boolean;
  /** Why `body` is empty although one was sent. */
  readonly omitted?: string;
  /** What was replaced: `header Authorization`, `query password`, `member Login.password`. */
  readonly redacted?: readonly string[];
}

/** The HTTP request of a recorded exchange. */
export interface RecordedRequest extends RecordedMessage {
  readonly method: string;
  /** The path and the query, as sent. */
  readonly target: string;
}

/** The HTTP answer of a recorded exchange. */
export interface RecordedAnswer extends RecordedMessage {
  readonly status: number;
}

/** One request and its answer in a recording. */
export interface RecordedExchange {
  readonly kind: 'exchange';
  readonly id: string;
  /** When the request arrived, in ISO 8601. */
  readonly time: string;
  /** Milliseconds until the answer ended. */
  readonly duration?: number;
  /** The `name` of a `RecordedService`. */
  readonly service?: string;
  /** The key of the operation's handler, if the request could be routed. */
  readonly operation?: string;
  /** The operation's URI template, which names the values in the request's path. */
  readonly template?: string;
  /** Shared by the exchanges of one cookie or net.tcp session, from the one that began it. */
  readonly conversation?: string;
  /** `samewire` is for a fault that stood in for the old server's answer. */
  readonly answeredBy?: 'old' | 'new' | 'samewire';
  /** Messages as they travelled, which is the default, or as the service saw them. */
  readonly level?: 'transport' | 'service';
  /** For a message that came by no HTTP request. It is stored as the POST that would carry it. */
  readonly transport?: 'net.tcp' | 'net.pipe' | 'websocket';
  /** How a net.tcp session was opened: its encoding, and whether it had TLS. */
  readonly framing?: { readonly contentType: string; readonly tls: boolean };
  /** As in the host's log. */
  readonly activityId?: string;
  /** The request was refused as unreadable. */
  readonly malformed?: boolean;
  readonly request: RecordedRequest;
  /** Absent if none was sent. */
  readonly response?: RecordedAnswer;
  /** Why there is no answer, or no whole one. */
  readonly error?: string;
  /** A later line repeats this exchange with its `shadow`, unless that call was dropped. */
  readonly shadowFollows?: boolean;
  /** An earlier line has this exchange too, without its `shadow`. A replay sends it only once. */
  readonly repeated?: boolean;
  /** What the new handler made of the same request: one of the two members. */
  readonly shadow?: { readonly response?: RecordedAnswer; readonly error?: string };
}

/** Written at each start. A later entry of the same name replaces an earlier one. */
export interface RecordedService {
  readonly kind: 'service';
  readonly time: string;
  readonly name: string;
  readonly paths: readonly string[];
  readonly operations: readonly {
    readonly name: string;
    readonly ported: boolean;
    /** The part of its calls that the handler got. */
    readonly share?: number | undefined;
    readonly shadowed?: boolean | undefined;
  }[];
}

/** Work that was dropped under load since the last such entry. */
export interface RecordedDrops {
  readonly kind: 'dropped';
  readonly time: string;
  /** Exchanges that the disk was too slow for. */
  readonly exchanges: number;
  readonly shadows: number;
}

/** One line of a recording. Its `kind` says which sort it is. */
export type RecordingEntry = RecordedExchange | RecordedService | RecordedDrops;
