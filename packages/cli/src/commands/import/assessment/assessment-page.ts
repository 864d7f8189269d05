import { basename } from 'node:path';
import { html, type Html } from '@samewire/http';
import { counted, figure, printable, reportPage } from '@samewire/migrate';
import type { ImportWarning } from '@samewire/wsdl';
import {
  type AssessedService,
  type Assessment,
  type Status,
  statuses,
  type Totals,
} from './assess.js';
import { labels, sumOf } from './print-assessment.js';

const style = `
.tiles .ready b { color: var(--ok); }
.tiles .needsSetting b { color: var(--warn); }
.tiles .blocked b { color: var(--bad); }
.badge.ready { background: var(--ok-back); color: var(--ok); }
.badge.needsSetting { background: var(--warn-back); color: var(--warn); }
.badge.blocked { background: var(--bad-back); color: var(--bad); }
rect.ready { fill: var(--ok-bar); }
rect.needsSetting { fill: #e0b341; }
rect.blocked { fill: var(--bad-bar); }
header > .faint { margin-top: .25rem; }
td small { display: block; color: var(--faint); font-weight: 400; }
.status { width: 8.5rem; }
.subject, .operations th:first-child { width: 30%; }
.operations { table-layout: fixed; }
.operations th:nth-child(2) { width: 28%; }
.service > summary { display: flex; align-items: center; gap: .75rem; }
.service > summary::before { content: '▸'; color: var(--faint); }
.service[open] > summary::before { content: '▾'; }
.service[open] > summary, .service > summary:hover { background: var(--idle); }
.service > summary > span:first-child { flex: 1; }
.service > summary svg { flex: none; }
.service > summary .count { min-width: 6.5rem; color: var(--faint); }
.service > p { padding: .45rem 1.1rem; font-size: .875rem; }
.use { display: inline-block; margin: .1rem 0; padding: 0 .4rem; border: 1px solid var(--line); border-radius: .25rem; font-size: .78rem; }
@media (max-width: 44rem) {
  .service > summary svg { display: none; }
  .status { width: auto; }
  .operations th:nth-child(2) { width: 36%; }
}
`;

interface PageFacts {
  readonly sources: readonly string[];
  readonly assessment: Assessment;
  readonly warnings: readonly ImportWarning[];
}

/** What the migration will take, as one page. */
export function assessmentPage({ sources, assessment, warnings }: PageFacts): string {
  const { totals, services, reasons, uses } = assessment;
  const total = sumOf(totals);
  const heading = `${figure(totals.ready)} of ${counted(total, 'operation')} ready to port`;
  const unread = services.flatMap((each) => each.operations).filter((each) => !each.uses).length;
  // A URL may hold a password or a token, and a path the name of its owner.
  const names = sources.map((each) =>
    printable(basename(each.replace(/^(https?:\/\/)(?:[^/]*@)?([^?]*).*/i, '$1$2'))),
  );
  const body = html`<header>
      <p class="kicker">Samewire migration report</p>
      <h1>${heading}</h1>
      <p class="faint">
        From ${names.join(', ')}. Ready means that Samewire serves the operation as the old server
        did, once you have written its handler.
      </p>
      ${unread > 0 && html`<p class="notice">The code of ${counted(unread, 'operation')} was not read, so this page does not say what that code uses. Import the application's source for that.</p>`}
      <div class="tiles">
        <p><b>${figure(services.length)}</b>${services.length === 1 ? 'Service' : 'Services'}</p>
        ${statuses.map((each) => html`<p class="${totals[each] > 0 && each}"><b>${figure(totals[each])}</b>${labels[each]}</p>`)}
      </div>
    </header>
    <main>
      ${reasons.length > 0 && reasonsSection(assessment)}
      ${uses.length > 0 && usesSection(assessment)}
      <section>
        <h2>Services</h2>
        ${services.map((each) => service(each, total <= 80 || services.length === 1))}
      </section>
      ${warnings.length > 0 && warningsSection(warnings)}
    </main>`;
  return reportPage(`${heading} · Samewire`, body, style);
}

const badge = (status: Status) => html`<span class="badge ${status}">${labels[status]}</span>`;

function reasonsSection({ reasons }: Assessment): Html {
  const table = (part: typeof reasons) =>
    html`<table>
      <tr>
        <th class="status">Status</th>
        <th>What is missing</th>
        <th class="count">Operations</th>
        <th class="count wide">Endpoints</th>
      </tr>
      ${part.map(
        ({ status, reason, operations, endpoints }) =>
          html`<tr>
            <td>${badge(status)}</td>
            <td>${printable(reason)}</td>
            <td class="count">${figure(operations)}</td>
            <td class="count wide">${figure(endpoints)}</td>
          </tr>`,
      )}
    </table>`;
  const rest = reasons.slice(12);
  return html`<section>
    <h2>What is not ready</h2>
    <p class="faint">
      Samewire serves nothing with fewer checks than it had. Port what blocks an operation, or
      confirm that it refuses no caller, and then remove it from the config's <code>requires</code>.
      For a type that cannot be resolved, add its DLL and import again. The config's comments
      explain the rest.
    </p>
    ${table(reasons.slice(0, 12))}
    ${
      rest.length > 0 &&
      html`<details>
        <summary>${figure(rest.length)} more</summary>
        ${table(rest)}
      </details>`
    }
  </section>`;
}

function usesSection({ uses }: Assessment): Html {
  const withCode = (text: string) =>
    text.split('`').map((part, at) => (at % 2 === 1 ? html`<code>${part}</code>` : html`${part}`));
  return html`<section>
    <h2>What the methods use <small>with all that they call</small></h2>
    <table>
      <tr>
        <th class="subject">In .NET</th>
        <th class="count">Operations</th>
        <th>What takes its place</th>
      </tr>
      ${uses.map(
        ({ name, operations, replacement, isOutside }) =>
          html`<tr>
            <td class="name">${name}</td>
            <td class="count">${figure(operations)}</td>
            <td>
              ${isOutside && html`<span class="badge">Not in Samewire</span> `}${withCode(replacement)}
            </td>
          </tr>`,
      )}
    </table>
  </section>`;
}

function service(
  { name, className, totals, endpoints, operations }: AssessedService,
  isOpen: boolean,
): Html {
  const shared = new Set(endpoints.flatMap(({ reasons }) => reasons));
  const rows = operations.map(({ name: own, status, reasons, file, line, uses }) => {
    const place = file && `${printable(basename(file))}:${line}`;
    const why = reasons
      .filter((each) => !shared.has(each))
      .map((each) => html`<small>${printable(each)}</small>`);
    const used =
      uses?.map((each) => html`<span class="use">${each}</span> `) ??
      html`<span class="faint">Not read</span>`;
    return html`<tr>
      <td class="name">${printable(own)}<small>${place}</small></td>
      <td>${badge(status)}${why}</td>
      <td>${used}</td>
    </tr>`;
  });
  const addresses = endpoints.map(
    ({ address, binding, status, reasons }) =>
      html`<p>
        ${badge(status)} <code>${printable(address)}</code>
        <span class="faint">${[binding, ...reasons].map(printable).join(' · ')}</span>
      </p>`,
  );
  return html`<details class="service" ${isOpen && 'open'}>
    <summary>
      <span
        ><b>${printable(name)}</b>
        <span class="faint wide">${printable(className ?? '')}</span></span
      >
      ${bar(totals)}<span class="count"
        >${figure(totals.ready)} of ${figure(sumOf(totals))} ready</span
      >
    </summary>
    ${addresses}
    <table class="operations">
      <tr>
        <th>Operation</th>
        <th>Status</th>
        <th>Uses</th>
      </tr>
      ${rows}
    </table>
  </details>`;
}

function bar(totals: Totals): Html {
  const parts = statuses.map((status, at) => {
    const start = statuses.slice(0, at).reduce((sum, each) => sum + totals[each], 0);
    return html`<rect
      class="${status}"
      x="${String(start)}"
      width="${String(totals[status])}"
      height="1"
    />`;
  });
  return html`<svg
    viewBox="0 0 ${String(sumOf(totals) || 1)} 1"
    preserveAspectRatio="none"
    aria-hidden="true"
  >
    ${parts}
  </svg>`;
}

function warningsSection(warnings: readonly ImportWarning[]): Html {
  return html`<section>
    <h2>Warnings</h2>
    <details ${warnings.length <= 10 && 'open'}>
      <summary>${counted(warnings.length, 'warning')}</summary>
      <table>
        ${warnings.map(
          ({ file, line, message }) =>
            html`<tr>
              <td class="subject">
                <code>${printable(basename(file.replace(/\?.*/, '')))}:${String(line)}</code>
              </td>
              <td>${printable(message)}</td>
            </tr>`,
        )}
      </table>
    </details>
  </section>`;
}
