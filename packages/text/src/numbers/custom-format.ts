import type { Culture } from '../cultures/culture.js';
import {
  type Digits,
  endsGroup,
  exponentText,
  fractionPart,
  round,
  shifted,
  wholePart,
} from './digits.js';

/** A quoted or escaped literal, an exponent such as `E+00`, or one character. */
const token = /'[^']*'?|"[^"]*"?|\\[^]?|[Ee][+-]?0+|[^]/g;
const isExponent = (text: string) => /^[Ee][+-]?0/.test(text);

/** What the placeholders of one section of a format say. */
interface Layout {
  /** Placeholders before and after the point. */
  readonly before: number;
  readonly after: number;
  /** The digits that are shown on each side even if they are zeros. */
  readonly leastBefore: number;
  readonly leastAfter: number;
  readonly grouped: boolean;
  /** The power of ten that percent signs and trailing commas multiply by. */
  readonly scale: number;
  readonly scientific: boolean;
}

/** Formats such as `#,##0.00;(#,##0.00);-`, whose sections are for positive, negative and zero. */
export function formatCustom(number: Digits, format: string, culture: Culture): string {
  const sections: string[][] = [[]];
  for (const text of format.match(token) ?? []) {
    if (text === ';') sections.push([]);
    else sections.at(-1)!.push(text);
  }
  const sectionFor = ({ digits, negative }: Digits) => {
    const own = sections[digits ? Number(negative) : 2];
    return own?.length ? own : sections[0]!;
  };
  const first = layoutOf(sectionFor(number));
  const scaled = shifted(number, first.scale);
  const rounded = round(scaled, (first.scientific ? first.before : scaled.point) + first.after);
  // A number that rounds to zero takes zero's section.
  const section = sectionFor(rounded);
  const sign = rounded.negative && section === sections[0] ? culture.negativeSign : '';
  return sign + write(rounded, section, culture);
}

function layoutOf(section: readonly string[]): Layout {
  const marks = section.filter((text) => /^[0#.,]$/.test(text)).join('');
  const [whole = '', ...rest] = marks.split('.');
  const before = whole.replaceAll(',', '');
  const after = rest.join('').replaceAll(',', '');
  const countOf = (mark: string) => section.filter((text) => text === mark).length;
  const thousands = /[0#](,*)$/.exec(whole)?.[1]?.length ?? 0;
  return {
    before: before.length,
    after: after.length,
    leastBefore: before.replace(/^#+/, '').length,
    leastAfter: after.lastIndexOf('0') + 1,
    grouped: /[0#],+[0#]/.test(whole),
    scale: 2 * countOf('%') + 3 * (countOf('‰') - thousands),
    scientific: section.some(isExponent),
  };
}

function write(number: Digits, section: readonly string[], culture: Culture): string {
  const layout = layoutOf(section);
  const power = layout.scientific && number.digits ? number.point - layout.before : 0;
  const shown = layout.scientific ? { ...number, point: layout.before } : number;
  const whole = wholePart(shown).padStart(layout.leastBefore, '0');
  const fraction = fractionPart(shown).slice(0, layout.after).padEnd(layout.leastAfter, '0');
  let written = 0;
  let placeholders = 0;
  let hasPoint = false;
  let hasExponent = false;

  /** The digits before the point that are still unwritten, but for the last `left`. */
  function wholeDigits(left: number): string {
    let text = '';
    while (written < whole.length - left) {
      text += whole[written++];
      if (layout.grouped && endsGroup(culture.numberGroupSizes, whole.length - written)) {
        text += culture.numberGroupSeparator;
      }
    }
    return text;
  }

  const parts = section.map((text) => {
    if (text === '0' || text === '#') {
      const left = layout.before - ++placeholders;
      return left >= 0 ? wholeDigits(left) : fraction.charAt(-left - 1);
    }
    if (text === '.' && !hasPoint) {
      hasPoint = true;
      return wholeDigits(0) + (fraction ? culture.numberDecimalSeparator : '');
    }
    if (text === '.' || text === ',') return '';
    if (isExponent(text) && !hasExponent) {
      hasExponent = true;
      const width = Math.min(text.length - text.indexOf('0'), 10);
      return text[0] + exponentText(power, width, text[1] === '+' ? '+' : '', culture.negativeSign);
    }
    if (text[0] === '\\') return text.slice(1);
    return /^['"]/.test(text) ? text.replaceAll(text[0]!, '') : text;
  });
  return parts.join('');
}
