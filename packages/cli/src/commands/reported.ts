/** Ends a command with the exit status 1: it ran, and has printed a fault or differences. */
export class Reported extends Error {
  override readonly name = 'Reported';
}
