import { isRequired } from '@samewire/codecs';
import { type Answer, html, type Html, pageWriter } from '@samewire/http';
import {
  type About,
  type HelpInput,
  type HelpOperation,
  type HelpService,
  typeLabel,
} from './help-model.js';
import { script } from './page-script.js';
import { extraStyle } from './page-style.js';
import { pathParts } from './path-parts.js';

const page = pageWriter({ script, extraStyle });

/** It is served at `help`, so addresses that are relative to the endpoint work from it. */
export function helpPage(about: About, services: readonly HelpService[], links: Html): Answer {
  const { title, version, description } = about;
  const header = html`<h1>${title} ${version && html`<small>${version}</small>`}</h1>
    ${docOf(description)}
    <nav>
      <input
        id="filter"
        type="search"
        placeholder="Filter operations"
        aria-label="Filter operations"
      />
      ${links}
    </nav>`;
  const sections = services.map(
    ({ name, doc, operations }) =>
      html`<section>
        <h2>${name}</h2>
        ${docOf(doc)} ${operations.map((each) => operationOf(each, `${name}.${each.name}`))}
      </section>`,
  );
  return page(200, title, header, html`${sections}`);
}

function docOf(doc: string | undefined): Html | undefined {
  return doc ? html`<p class="doc faint">${doc}</p>` : undefined;
}

function operationOf(operation: HelpOperation, id: string): Html {
  const { name, doc, method, template, inputs, bodies, samples } = operation;
  const literals = template.query.flatMap((part) =>
    part.variable === undefined ? [[part.name, part.literal]] : [],
  );
  const request = {
    method: method === '*' ? 'POST' : method,
    path: pathParts(template),
    literals,
    bodies,
  };
  const shown = samples
    .filter(({ text }) => text !== '')
    .map(
      ({ label, text }) =>
        html`<details class="sample">
          <summary>${label}</summary>
          <pre class="answer">${text}</pre>
        </details>`,
    );
  return html`<details class="operation" id="${id}" data-request="${JSON.stringify(request)}">
    <summary>
      <span class="method" data-method="${method}">${method === '*' ? 'ANY' : method}</span>
      <code>/${template.text.replace(/^\//, '')}</code>
      <span class="name">${name}</span>
    </summary>
    <form>
      ${docOf(doc)} ${inputs.map(inputOf)} ${bodies.length > 0 && bodyOf(operation)}
      <div class="actions"><button>Send</button><output></output></div>
      <pre class="exchange faint"></pre>
      <pre class="answer"></pre>
      ${shown}
    </form>
  </details>`;
}

function inputOf({ place, name, field, text, repeats }: HelpInput): Html {
  const notes = [typeLabel(field), place, isRequired(field) && 'required', repeats && 'one a line'];
  const data = html`data-place="${place}" data-name="${name}"`;
  const choices = field.type.kind === 'enum' && !field.type.flags && !repeats && field.type.members;
  let control = html`<input ${data} value="${text}" spellcheck="false" />`;
  if (repeats) control = html`<textarea ${data} rows="3" spellcheck="false">${text}</textarea>`;
  if (choices) {
    const options = choices.map((each) => html`<option value="${each.name}">${each.name}</option>`);
    control = html`<select ${data}>
      ${options}${place === 'query' && html`<option></option>`}
    </select>`;
  }
  return html`<label>
    <span
      ><code>${name}</code><small class="faint">${notes.filter(Boolean).join(' · ')}</small></span
    >
    <span>${control}${field.doc && html`<small class="faint">${field.doc}</small>`}</span>
  </label>`;
}

/** The script fills the box, since it also lays the sample out. */
function bodyOf({ bodies }: HelpOperation): Html {
  const types = bodies.map(({ contentType }) => html`<option>${contentType}</option>`);
  const type =
    bodies.length > 1
      ? html`<select class="format" aria-label="Content type">
          ${types}
        </select>`
      : html`<small class="faint">${bodies[0]!.contentType}</small>`;
  return html`<div class="row">
    <span>Body ${type}</span>
    <textarea class="body" aria-label="Body" wrap="off" spellcheck="false"></textarea>
  </div>`;
}
