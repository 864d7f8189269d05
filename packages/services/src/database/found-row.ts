/** Whether an update or a delete met a row. With no count, a missing row would pass for a change. */
export function foundRow({ affected }: { affected?: number | null }): boolean {
  if (typeof affected === 'number') return affected > 0;
  throw new Error(
    "The database did not say how many rows changed. Take NOCOUNT out of the server's user options.",
  );
}
