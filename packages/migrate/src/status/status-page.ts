import { type Answer, html, pageWriter } from '@samewire/http';
import { figure, printable } from '../report/report.js';
import { percent, sideCells, stageText, summaryOf } from './status-text.js';
import type { MigrationStatus, OperationStatus } from './status.js';

const extraStyle = `
body { max-width: 78rem; font-size: .9375rem; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr)); gap: .75rem; }
.tiles section { padding: .7rem 1.1rem; color: var(--faint); }
.tiles b { display: block; color: var(--text); font-size: 1.5rem; }
.table { padding: 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .4rem .7rem; text-align: right; white-space: nowrap; }
thead th { white-space: normal; vertical-align: bottom; }
td { border-top: 1px solid var(--line); }
th { color: var(--faint); font-size: .78rem; }
.left { text-align: left; }
.name { min-width: 12rem; white-space: normal; font-weight: 600; }
.side { border-left: 1px solid var(--line); }
th[colspan] { text-align: center; }
meter { width: 4rem; margin-left: .5rem; }
header input { max-width: 22rem; margin-top: .5rem; }
`;

/** Runs in the browser: asks for the page again every few seconds, and hides rows by name. */
const script = `
const [search, state] = ['input', 'output'].map((name) => document.querySelector(name));
function filter() {
  const wanted = search.value.toLowerCase();
  for (const row of document.querySelectorAll('tbody tr'))
    row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted);
}
search.addEventListener('input', filter);
let last;
async function refresh() {
  try {
    const text = document.hidden ? last : await (await fetch(location.pathname)).text();
    if (text !== last) {
      const main = new DOMParser().parseFromString(text, 'text/html').querySelector('main');
      document.querySelector('main').replaceChildren(...main.childNodes);
      filter();
    }
    last = text;
    state.textContent = '';
  } catch {
    state.textContent = 'The host does not answer, so these figures are old.';
  }
  setTimeout(refresh, 3000);
}
setTimeout(refresh, 3000);
`;

const writePage = pageWriter({ script, extraStyle });

const tones: Partial<Record<OperationStatus['stage'], string>> = {
  'not ported': 'faint',
  switched: 'ok',
  'sent back': 'failed',
};

/** The live page on the metrics port. It changes nothing. */
export function statusPage(status: MigrationStatus): Answer {
  const { operations, portNext } = status;
  const { ported, traffic } = summaryOf(status);
  const tile = (value: string, label: string) => html`<section><b>${value}</b>${label}</section>`;
  const having = (test: (each: OperationStatus) => boolean) =>
    figure(operations.filter(test).length);
  const heads = html`<th class="side">Calls</th>
    <th>Errors</th>
    <th>Median / 95%, ms</th>`;
  const header = html`<h1>Migration status</h1>
    <p class="faint">Since this host started. <output class="failed"></output></p>
    <input type="search" aria-label="Find an operation" placeholder="Find an operation" />`;
  const main = html`<div class="tiles">
      ${tile(ported, 'operations ported')} ${tile(traffic ?? '-', 'of the traffic is ported')}
      ${tile(
        having(({ stage }) => stage === 'switched'),
        'switched',
      )}
      ${tile(
        having(({ differing }) => differing > 0),
        'with differences',
      )}
    </div>
    ${operations.flatMap(({ name, tripped }) =>
      tripped
        ? html`<section class="failed">
            <b>${printable(name)}</b> was sent back to the old server: ${tripped}.
          </section>`
        : [],
    )}
    ${portNext.length > 0 && html`<section><b>Port next:</b> ${printable(portNext.join(', '))}</section>`}
    <section class="table">
      <table>
        <thead>
          <tr>
            <th colspan="3"></th>
            <th colspan="2" class="side">Shadow calls</th>
            <th colspan="3" class="side">Old server</th>
            <th colspan="3" class="side">Handler</th>
          </tr>
          <tr>
            <th class="left">Operation</th>
            <th class="left">Stage</th>
            <th>Traffic</th>
            <th class="side">Matching</th>
            <th>Differing</th>
            ${heads}${heads}
          </tr>
        </thead>
        <tbody>
          ${operations.map(row)}
        </tbody>
      </table>
    </section>`;
  return writePage(200, 'Migration status · Samewire', header, main);
}

function row(each: OperationStatus) {
  const cell = (text: string, kind = '') =>
    html`<td class="${text === '-' ? kind.replace('failed', '') : kind}">${text}</td>`;
  const count = (value: number) => (value > 0 ? figure(value) : '-');
  const side = (cells: string[]) => cells.map((text, at) => cell(text, ['side', 'failed'][at]));
  const cells = [
    cell(printable(each.name), 'left name'),
    cell(stageText(each), `left ${tones[each.stage] ?? ''}`),
    each.traffic > 0
      ? html`<td>${percent(each.traffic)}<meter value="${each.traffic.toFixed(3)}"></meter></td>`
      : cell('-'),
    cell(count(each.matching), 'side'),
    cell(count(each.differing), 'failed'),
    ...side(sideCells(each.old)),
    ...side(sideCells(each.new)),
  ];
  return html`<tr>
    ${cells}
  </tr>`;
}
