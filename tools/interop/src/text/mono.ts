import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Culture, culture } from '@samewire/text';
import { interopFolder } from '../folders.js';
import { cultureNames } from './questions.js';
import type { Question } from './values.js';

/** .NET gives its patterns by their places in these lists. */
const patterns = {
  numberNegativePattern: '(n)|-n|- n|n-|n -',
  currencyPositivePattern: '$n|n$|$ n|n $',
  currencyNegativePattern:
    '($n)|-$n|$-n|$n-|(n$)|-n$|n-$|n$-|-n $|-$ n|n $-|$ n-|$ -n|n- $|($ n)|(n $)',
  percentPositivePattern: 'n %|n%|%n|% n',
  percentNegativePattern: '-n %|-n%|-%n|%-n|%n-|n-%|n%-|-% n|n %-|% n-|% -n|n- %',
};

function forDotnet(data: Culture): object {
  const places = Object.entries(patterns).map(([key, all]) => [
    key,
    all.split('|').indexOf(data[key as keyof typeof patterns]),
  ]);
  const thirteen = (names: readonly string[]) => [...names, ''];
  return {
    ...data,
    ...Object.fromEntries(places),
    percentSymbol: '%',
    perMilleSymbol: '‰',
    percentDecimalSeparator: data.numberDecimalSeparator,
    percentDecimalDigits: data.numberDecimalDigits,
    percentGroupSeparator: data.numberGroupSeparator,
    percentGroupSizes: data.numberGroupSizes,
    fullDateTimePattern: `${data.longDatePattern} ${data.longTimePattern}`,
    monthNames: thirteen(data.monthNames),
    monthGenitiveNames: thirteen(
      data.monthGenitiveNames.length > 0 ? data.monthGenitiveNames : data.monthNames,
    ),
    abbreviatedMonthNames: thirteen(data.abbreviatedMonthNames),
    abbreviatedMonthGenitiveNames: thirteen(data.abbreviatedMonthNames),
  };
}

export function askMono(questions: readonly Question[]): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'samewire-text-'));
  try {
    writeFileSync(
      join(cwd, 'cultures'),
      JSON.stringify(cultureNames.map((name) => forDotnet(culture(name)))),
    );
    writeFileSync(join(cwd, 'questions'), questions.map((each) => JSON.stringify(each)).join('\n'));
    const source = join(interopFolder, 'text', 'Answers.cs');
    execFileSync('mcs', ['-r:System.Web.Extensions', '-out:Answers.exe', source], { cwd });
    const env = { ...process.env, TZ: 'America/New_York' };
    const output = execFileSync('mono', ['Answers.exe', 'cultures', 'questions'], {
      cwd,
      env,
      maxBuffer: 2 ** 28,
    });
    return output
      .toString()
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line) as string);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
