import { html, type Html } from '@samewire/http';
import { firstDifference } from '../compare/value-tree.js';
import { reportPage } from './html-page.js';
import { deepest } from './html-style.js';
import {
  comparedOf,
  counted,
  type Example,
  figure,
  type Finding,
  type OperationReport,
  portedCount,
  printable,
  type ReplayReport,
  type Row,
  resultOf,
  titleOf,
  verdictOf,
} from './report.js';

/** Formats a replay's report as one HTML page, which has no script and loads nothing. */
export function htmlReport(report: ReplayReport): string {
  const { operations, outcome, problem, warnings } = report;
  const heading = outcome === 'incomplete' ? 'The run is incomplete' : verdictOf(report);
  const kind = report.target ? 'replay' : 'shadow';
  const notices = [...(problem ? [problem] : []), ...warnings];
  const body = html`<header>
      <p class="kicker">Samewire ${kind} report</p>
      <h1>${heading}</h1>
      ${facts(report)} ${notices.map((each) => html`<p class="notice">${printable(each)}</p>`)}
      ${tiles(report)}
    </header>
    <main>
      ${operations.length > 0 && overview(report)}
      ${operations.map((each, at) => (each.findings.length + each.noise.length > 0 || each.followed ? section(each, at, report) : html``))}
      ${report.skipped.length > 0 && skipped(report)}
    </main>`;
  return reportPage(`${heading} · Samewire ${kind}`, body);
}

function facts({ recordings, target, baseline, ignore, exact, started }: ReplayReport): Html {
  const all = {
    Recording: recordings.join(', '),
    Target: target,
    Baseline: baseline,
    Ignoring: ignore.join(', '),
    Comparing: exact ? 'bytes' : undefined,
    Run: `${started.slice(0, 16).replace('T', ' ')} UTC`,
  };
  const known = Object.entries(all).filter(([, value]) => value);
  return html`<dl>
    ${known.map(
      ([name, value]) =>
        html`<div>
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}

function tiles(report: ReplayReport): Html {
  const { operations } = report;
  const having = (status: string) => operations.filter((each) => resultOf(each) === status).length;
  const tile = (value: string | number, label: string, tone = '') =>
    html`<p class="${value === 0 ? '' : tone}">
      <b>${value.toLocaleString('en-US')}</b> ${label}
    </p>`;
  const ported = portedCount(report);
  return html`<div class="tiles">
    ${ported ? tile(ported, 'operations ported') : tile(operations.length, 'operations')}
    ${tile(having('matching'), 'matching', 'matching')}
    ${tile(having('differing'), 'differing', 'differing')}
    ${tile(having('never exercised'), 'never exercised')}
  </div>`;
}

function overview(report: ReplayReport): Html {
  const knowsPorts = report.operations.some(({ ported }) => ported !== undefined);
  const count = (value: number) => (value > 0 ? figure(value) : html`<span class="faint">–</span>`);
  const rows = report.operations.map((each, at) => {
    const title = printable(titleOf(each, report));
    return html`<tr>
      <td class="name">
        ${each.findings.length > 0 ? html`<a href="#operation-${String(at)}">${title}</a>` : title}
      </td>
      <td><span class="badge ${resultOf(each).replaceAll(' ', '-')}">${resultOf(each)}</span></td>
      ${knowsPorts && html`<td class="${each.ported ? '' : 'faint'}">${each.ported === undefined ? '–' : each.ported ? 'yes' : 'no'}</td>`}
      <td class="wide">${bar(each)}</td>
      <td class="count wide">${count(each.matching)}</td>
      <td class="count wide">${count(comparedOf(each) - each.matching)}</td>
      <td class="count wide">${count(each.skipped + (each.notPorted ?? 0))}</td>
    </tr>`;
  });
  return html`<section>
    <h2>Operations</h2>
    <table>
      <tr>
        <th>Operation</th>
        <th>Result</th>
        ${knowsPorts && html`<th>Ported</th>`}
        <th class="wide">Exchanges</th>
        <th class="count wide">Matching</th>
        <th class="count wide">Differing</th>
        <th class="count wide">Skipped</th>
      </tr>
      ${rows}
    </table>
  </section>`;
}

function bar(operation: OperationReport): Html {
  const { matching, notPorted = 0 } = operation;
  const skipped = operation.skipped + notPorted;
  const parts = { matching, differing: comparedOf(operation) - matching, skipped };
  const total = comparedOf(operation) + skipped;
  let end = 0;
  const rectangles = Object.entries(parts)
    .filter(([, count]) => count > 0)
    .map(([name, count]) => {
      // One in a million must still be seen.
      const width = Math.max(2, (100 * count) / total);
      const start = (end += width) - width;
      return html`<rect
        class="${name}"
        x="${start.toFixed(1)}"
        width="${width.toFixed(1)}"
        height="1"
      />`;
    });
  return html`<svg
    viewBox="0 0 ${(end || 1).toFixed(1)} 1"
    preserveAspectRatio="none"
    aria-hidden="true"
  >
    ${rectangles}
  </svg>`;
}

function section(operation: OperationReport, at: number, report: ReplayReport): Html {
  const { findings, examples, noise, unlisted, matching } = operation;
  const compared = comparedOf(operation);
  const sides = report.target ? ['Recorded', 'Target'] : ['Old server', 'New handler'];
  const headings = sides.map((side) => html`<th>${side}</th>`);
  const table = html`<table class="findings">
    <tr>
      <th>Path</th>
      ${headings}
      <th class="count">Times</th>
    </tr>
    ${findings.flatMap(findingRows)}
  </table>`;
  return html`<section id="operation-${String(at)}">
    <h2>
      ${printable(titleOf(operation, report))}
      <small>${figure(compared - matching)} of ${counted(compared, 'exchange')} differing</small>
    </h2>
    ${findings.length > 0 && table}
    ${unlisted > 0 && html`<p class="faint">And ${figure(unlisted)} more at other paths.</p>`}
    ${noise.length > 0 && html`<p class="faint">Noise, by the baseline: <code>${printable(noise.join(', '))}</code></p>`}
    ${operation.followed && html`<p class="faint">Followed into later requests: <code>${printable(operation.followed.join(', '))}</code></p>`}
    ${examples.map((each, index) => example(each, headings, index === 0))}
  </section>`;
}

function findingRows({ samples, count }: Finding): Html[] {
  return samples.map(({ path, expected, actual, note }, at) => {
    const [before, after] = marked(expected, actual);
    return html`<tr class="${at > 0 ? 'again' : ''}">
      <td><code>${printable(path)}</code></td>
      <td class="old"><code>${before}</code></td>
      <td class="new"><code>${after}</code>${note && html`<small>${printable(note)}</small>`}</td>
      <td class="count">${at === 0 && figure(count)}</td>
    </tr>`;
  });
}

function example(
  { exchange, time, requestLine, request, rows }: Example,
  headings: Html[],
  open: boolean,
): Html {
  const lines = request.split('\n').map((line) => html`${printable(line)}<br />`);
  return html`<details ${open && 'open'}>
    <summary>
      <code>${printable(requestLine)}</code>
      <span class="faint">· ${printable(exchange)} · ${printable(time)}</span>
    </summary>
    <table class="sides">
      <tr>
        ${headings}
      </tr>
      ${rows.map(sideRow)}
    </table>
    ${
      request &&
      html`<details>
        <summary>The request</summary>
        <pre>${lines}</pre>
      </details>`
    }
  </details>`;
}

function sideRow({ state, depth, expected, actual }: Row): Html {
  if (state === 'fold')
    return html`<tr class="fold">
      <td colspan="2">${expected}</td>
    </tr>`;
  const texts =
    expected === undefined || actual === undefined
      ? [expected, actual].map((each) => each && printable(each))
      : marked(expected, actual);
  const indent = `depth-${Math.min(depth, deepest)}`;
  const cells = texts.map((text, at) =>
    text === undefined
      ? html`<td class="gap"></td>`
      : html`<td class="${at === 0 ? 'old' : 'new'}"><code class="${indent}">${text}</code></td>`,
  );
  return html`<tr class="${state}">
    ${cells}
  </tr>`;
}

/** Both texts, with the words between their common start and end marked. */
function marked(expected: string, actual: string): Html[] {
  const wordsOf = (text: string): string[] =>
    printable(text).match(/\p{L}+|\d+(?:\.\d+)?|./gsu) ?? [];
  const [one, other] = [wordsOf(expected), wordsOf(actual)];
  const start = firstDifference(one, other);
  const end = firstDifference(one.slice(start).reverse(), other.slice(start).reverse());
  return [one, other].map((words) => {
    const middle = words.slice(start, words.length - end).join('');
    return html`${words.slice(0, start).join('')}${middle && html`<mark>${middle}</mark>`}${words.slice(words.length - end).join('')}`;
  });
}

function skipped(report: ReplayReport): Html {
  const rows = report.skipped.map(
    ({ reason, count }) =>
      html`<tr>
        <td>${printable(reason.charAt(0).toUpperCase() + reason.slice(1))}</td>
        <td class="count">${figure(count)}</td>
      </tr>`,
  );
  return html`<section>
    <h2>Not compared</h2>
    <table>
      ${rows}
    </table>
  </section>`;
}
