import type { SharedState } from '@samewire/runtime';

// What a primary and its workers say to each other. Other code may use the same channel.

export type Line = readonly [stream: 'print' | 'warn', text: string];

export type FromWorker =
  | { readonly samewire: 'started'; readonly lines: readonly Line[]; readonly error?: string }
  | {
      readonly samewire: 'ask';
      readonly id: number;
      readonly method: Exclude<keyof SharedState, 'reachable'>;
      readonly args: readonly unknown[];
    };

export type FromPrimary =
  | { readonly samewire: 'stop'; readonly signal: NodeJS.Signals | undefined }
  | { readonly samewire: 'published'; readonly message: string }
  | {
      readonly samewire: 'answer';
      readonly id: number;
      readonly result?: unknown;
      readonly error?: string;
    };
