import type { HttpOperationMapping, HttpParameter } from '@samewire/soap';
import { html, type Html } from '@samewire/http';
import { fieldType } from './signature.js';

/** A field for each parameter. Without scripts it still submits, as a form does. */
export function plainForm(
  { operation, parameters }: HttpOperationMapping,
  method: 'get' | 'post',
  address: string,
): Html {
  // Relative, so that it holds whatever address the browser came by.
  const file = address.slice(address.lastIndexOf('/') + 1);
  const action = `./${file && `${file}/`}${encodeURIComponent(operation.key)}`;
  const fields = parameters.map((parameter) => {
    const field = operation.source.input.get(parameter.key)!;
    const hint = parameter.repeated ? `, one ${parameter.bytes ? 'number' : 'item'} a line` : '';
    return html`<label>
      <span>${parameter.name} <small class="faint">${fieldType(field)}${hint}</small></span>
      ${control(parameter)}
    </label>`;
  });
  return html`<section data-kind="${method}" data-operation="${operation.key}">
    <h2>HTTP ${method.toUpperCase()}</h2>
    <form method="${method}" action="${action}">
      ${fields}
      <button>Invoke</button><output></output>
    </form>
    <pre class="answer"></pre>
  </section>`;
}

function control({ name, type, repeated }: HttpParameter): Html {
  if (repeated) return html`<textarea name="${name}" rows="3"></textarea>`;
  const choices = choicesOf(type.source);
  if (!choices) return html`<input name="${name}" />`;
  const options = choices.map((choice) => html`<option value="${choice}">${choice}</option>`);
  return html`<select name="${name}">
    ${options}
  </select>`;
}

function choicesOf(type: HttpParameter['type']['source']): string[] | undefined {
  if (type.kind === 'enum' && !type.flags) return type.members.map((member) => member.name);
  return type.kind === 'primitive' && type.primitive === 'boolean' ? ['false', 'true'] : undefined;
}
