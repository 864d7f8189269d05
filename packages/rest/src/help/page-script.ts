/** Runs in the browser: sends a form's request to this same endpoint, and shows the answer. */
export const script = String.raw`
// JSON is laid out token by token and never parsed, so every digit stays as it came.
function jsonPieces(text) {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[{}\[\],:]|[^\s{}\[\],:"]+/g) ?? [];
  let depth = 0;
  const line = () => '\n' + '  '.repeat(Math.max(depth, 0));
  return tokens.map((token, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token === '{' || token === '[') {
      depth++;
      return [after === '}' || after === ']' ? token : token + line()];
    }
    if (token === '}' || token === ']') {
      depth--;
      return [before === '{' || before === '[' ? token : line() + token];
    }
    if (token === ',') return [token + line()];
    if (token === ':') return [': '];
    return [token, after === ':' ? 'key' : token[0] === '"' ? 'string' : 'literal'];
  });
}

// Breaks lines only where no element has text, so that the XML means the same.
function indentedXml(xml) {
  if (xml.includes('\n') || xml.includes('<![CDATA[')) return xml;
  let depth = 0;
  const lines = xml.split(/(?<=>)(?=<[^/])|(?<=\/>|<\/[^<>]*>)(?=<)/).map((line) => {
    const level = line.startsWith('</') ? depth - 1 : depth;
    depth += (line.match(/<[^/?!][^>]*(?<!\/)>/g)?.length ?? 0) - (line.match(/<\//g)?.length ?? 0);
    return '  '.repeat(Math.max(level, 0)) + line;
  });
  return lines.join('\n');
}

function piecesOf(text, isJson = !text.startsWith('<')) {
  if (text.length > 300000) return [[text]];
  return isJson ? jsonPieces(text) : [[text.startsWith('<') ? indentedXml(text) : text]];
}

function show(target, pieces) {
  target.replaceChildren();
  for (const [textContent, className] of pieces) {
    const span = className && Object.assign(document.createElement('span'), { className, textContent });
    target.append(span || textContent);
  }
}

function requestOf(operation, { method, path, literals, bodies }) {
  const controls = (place) => [...operation.querySelectorAll('[data-place=' + place + ']')];
  const segments = path.map((part) => {
    if (typeof part === 'string') return part;
    const { value } = controls('path').find((each) => each.dataset.name === part.variable);
    return (part.wildcard ? value.split('/') : [value]).map(encodeURIComponent).join('/');
  });
  const query = new URLSearchParams(literals);
  for (const { dataset, value } of controls('query')) {
    for (const item of value.split('\n').filter(Boolean)) query.append(dataset.name, item);
  }
  const headers = {};
  for (const { dataset, value } of controls('header')) {
    const escape = (unit) => '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0');
    if (value) headers[dataset.name] = value.replace(/[^ -~]/g, escape);
  }
  const format = bodies[operation.querySelector('.format')?.selectedIndex ?? 0];
  if (format) headers['Content-Type'] = format.contentType;
  const url = new URL('./' + segments.join(''), location.href);
  url.search = query;
  return [url, { method, headers, body: operation.querySelector('.body')?.value }];
}

async function send(operation, request) {
  const [button, status, exchange, answer] = operation.querySelectorAll('button, output, pre');
  button.disabled = true;
  status.className = exchange.textContent = answer.textContent = '';
  status.textContent = 'Sending…';
  try {
    const [url, options] = requestOf(operation, request);
    const response = await fetch(url, options);
    const text = await response.text();
    const type = response.headers.get('content-type') ?? '';
    const notable = [...response.headers].filter(([name]) => /^(content-type|location|soap-)/.test(name));
    const lines = [options.method + ' ' + url, ...notable.map((header) => header.join(': '))];
    exchange.textContent = lines.join('\n');
    const page = type.startsWith('text/html') && new DOMParser().parseFromString(text, 'text/html');
    const words = page && page.querySelector('main')?.textContent.trim();
    show(answer, words ? [[words]] : piecesOf(text, type.includes('json')));
    status.className = response.ok ? 'ok' : 'failed';
    status.textContent = response.status + ' ' + response.statusText;
  } catch (error) {
    status.className = 'failed';
    status.textContent = 'No answer: ' + error.message;
  } finally {
    button.disabled = false;
  }
}

function prepare(operation) {
  const request = JSON.parse(operation.dataset.request);
  const [body, format] = ['.body', '.format'].map((name) => operation.querySelector(name));
  const fill = () => {
    const { text } = request.bodies[format?.selectedIndex ?? 0];
    body.value = piecesOf(text).map(([piece]) => piece).join('');
    body.rows = Math.min(body.value.split('\n').length + 1, 18);
  };
  if (body) fill();
  format?.addEventListener('change', fill);
  for (const sample of operation.querySelectorAll('.sample pre')) {
    show(sample, piecesOf(sample.textContent));
  }
  operation.addEventListener('submit', (event) => {
    event.preventDefault();
    send(operation, request);
  });
}

const operations = [...document.querySelectorAll('.operation')];
for (const operation of operations) {
  operation.addEventListener('toggle', () => prepare(operation), { once: true });
  operation.querySelector('summary').addEventListener('click', () => {
    if (!operation.open) history.replaceState(null, '', '#' + encodeURIComponent(operation.id));
  });
  if ('#' + encodeURIComponent(operation.id) === location.hash) operation.open = true;
}

document.querySelector('#filter').addEventListener('input', ({ target }) => {
  const wanted = target.value.trim().toLowerCase();
  for (const operation of operations) {
    operation.hidden = !operation.firstElementChild.textContent.toLowerCase().includes(wanted);
  }
  for (const section of document.querySelectorAll('section')) {
    section.hidden = !section.querySelector('.operation:not([hidden])');
  }
});
`;
