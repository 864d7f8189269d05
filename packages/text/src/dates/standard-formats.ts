import { type Culture, invariantCulture } from '../cultures/culture.js';

const fixed: Record<string, string> = {
  o: "yyyy'-'MM'-'dd'T'HH':'mm':'ss.fffffffK",
  r: "ddd, dd MMM yyyy HH':'mm':'ss 'GMT'",
  s: "yyyy'-'MM'-'dd'T'HH':'mm':'ss",
  u: "yyyy'-'MM'-'dd HH':'mm':'ss'Z'",
};

/** The custom format that a format stands for, and the culture that it is read in. */
export function expandFormat(format: string, culture: Culture): [string, Culture] | undefined {
  if (format.length > 1) return [format, culture];
  const invariant = fixed[/[OR]/.test(format) ? format.toLowerCase() : format];
  if (invariant) return [invariant, invariantCulture];
  const {
    shortDatePattern: d,
    longDatePattern: D,
    shortTimePattern: t,
    longTimePattern: T,
  } = culture;
  const { monthDayPattern: m, yearMonthPattern: y } = culture;
  const combined = {
    f: `${D} ${t}`,
    F: `${D} ${T}`,
    U: `${D} ${T}`,
    g: `${d} ${t}`,
    G: `${d} ${T}`,
  };
  const patterns: Record<string, string> = { d, D, t, T, m, M: m, y, Y: y, ...combined };
  const pattern = patterns[format];
  return pattern === undefined ? undefined : [pattern, culture];
}
