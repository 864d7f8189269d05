/** Tries something of a given size. It resolves if that is taken, and rejects with the refusal. */
export type Attempt = (size: number) => unknown;

/** Prints a line with what happens at the limit, and one past it. */
export async function probe(name: string, limit: number, attempt: Attempt): Promise<void> {
  const outcome = async (size: number) => {
    // What a weak reference holds is only let go between tasks.
    await new Promise((resolve) => setImmediate(resolve));
    try {
      await attempt(size);
      return 'taken';
    } catch (error) {
      return (error as Error).message;
    }
  };
  // The refusal comes first, so that the other shows that all goes on after it.
  const over = await outcome(limit + 1);
  console.log(JSON.stringify([name, { at: await outcome(limit), over }]));
}

export const MiB = 1024 * 1024;
export const silent = { debug() {}, info() {}, warn() {}, error() {} };

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** `make` gives a message with so much padding. This gives the one of exactly `size` bytes. */
export function sized(size: number, make: (padding: string) => string | Uint8Array): Buffer {
  const sample = Math.min(size >> 1, 70_000);
  const overhead = Buffer.byteLength(make('a'.repeat(sample))) - sample;
  const message = Buffer.from(make('a'.repeat(size - overhead)));
  if (message.length !== size) throw new Error(`The probe has ${message.length} bytes.`);
  return message;
}
