import { partOf } from '../facts/attributes.js';
import { type Arguments, argumentsOf, unknownText, type Value } from './values.js';

// The few members of .NET that set-up code makes its addresses and times with. An address is its
// text here, and a time is its text in a config.

const seconds = {
  FromMilliseconds: 1e-3,
  FromSeconds: 1,
  FromMinutes: 60,
  FromHours: 3600,
  FromDays: 86400,
};

export function textOf(value: Value): string {
  return typeof value === 'string' ? value : (partOf(value, 'number') ?? unknownText);
}

function timeText(total: number): Value {
  if (!(total >= 0)) return undefined;
  const parts = [(total / 3600) % 24, (total / 60) % 60, total % 60].map(Math.floor);
  return `${Math.floor(total / 86400)}.${parts.map((each) => `${each}`.padStart(2, '0')).join(':')}`;
}

const numberOf = (value: Value) => Number(partOf(value, 'number'));

/** The result of a constructor (`name` is `.ctor`), a method or a property, if it is one of these. */
export function libraryResult(
  owner: string,
  name: string,
  target: Value,
  given: Arguments,
): { readonly value: Value } | undefined {
  const values = argumentsOf({ arguments: given });
  const [first, second] = values;
  if (typeof target === 'string' && /^(ToString|AbsoluteUri|OriginalString|Uri|Trim)$/.test(name)) {
    return { value: target };
  }
  switch (`${owner}.${name}`) {
    case 'System.Uri..ctor':
      return {
        value:
          'baseUri' in given ? textOf(first).replace(/[^/]*$/, '') + textOf(second) : textOf(first),
      };
    case 'System.ServiceModel.EndpointAddress..ctor':
      return { value: textOf(first) };
    case 'System.String.Concat':
      return { value: values.map(textOf).join('') };
    case 'System.String.Format': {
      const [format, ...parts] = 'provider' in given ? values.slice(1) : values;
      return { value: textOf(format).replace(/\{(\d+)[^}]*\}/g, (_, at) => textOf(parts[+at])) };
    }
    case 'System.String.Empty':
      return { value: '' };
    case 'System.TimeSpan.MaxValue':
      return { value: 'Infinite' };
    case 'System.TimeSpan..ctor': {
      const { days = { number: '0' }, hours, minutes, seconds: rest } = given;
      const [d, h, m, s] = [days, hours, minutes, rest].map(numberOf);
      return { value: timeText(((d! * 24 + h!) * 60 + m!) * 60 + s!) };
    }
  }
  if (owner === 'System.TimeSpan' && name in seconds) {
    return { value: timeText(numberOf(first) * seconds[name as keyof typeof seconds]) };
  }
  return undefined;
}
