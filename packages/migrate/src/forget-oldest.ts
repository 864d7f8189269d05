/** Bounds a map or a set. It drops a tenth at a time, since each search for the oldest is slow. */
export function forgetOldest(entries: Map<string, unknown> | Set<string>, most: number): void {
  if (entries.size <= most) return;
  for (const oldest of entries.keys()) {
    if (entries.size <= most * 0.9) return;
    entries.delete(oldest);
  }
}
