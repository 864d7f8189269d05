/** C#'s integer division, with its remainder as an `out` parameter. */
export function Divide({ x, y }: { x: number; y: number }) {
  if (y === 0) throw new RangeError('Division by zero.');
  return { result: Math.trunc(x / y), remainder: x % y };
}
