/** Runs in the browser: sends a form's request to this same service, and shows the answer as text. */
export const script = String.raw`
function requestOf(section) {
  const { kind, operation } = section.dataset;
  if (kind === 'soap') {
    const headers = JSON.parse(section.dataset.headers);
    return [location.pathname, { method: 'POST', headers, body: section.querySelector('textarea').value }];
  }
  const values = new URLSearchParams();
  for (const field of section.querySelectorAll('[name]')) {
    const repeats = field.tagName === 'TEXTAREA';
    const items = repeats ? field.value.split('\n').filter(Boolean) : [field.value];
    for (const item of items) values.append(field.name, item);
  }
  const url = location.pathname.replace(/\/$/, '') + '/' + encodeURIComponent(operation);
  return kind === 'get' ? [url + '?' + values] : [url, { method: 'POST', body: values }];
}

// Breaks lines between tags that touch, and leaves all text as it came.
function indented(xml) {
  if (xml.includes('\n') || xml.includes('<![CDATA[')) return xml;
  let depth = 0;
  const lines = xml.split(/(?<=>)(?=<)/).map((line) => {
    const ends = line.match(/<\//g)?.length ?? 0;
    const starts = line.match(/<[^/?!][^>]*(?<!\/)>/g)?.length ?? 0;
    const level = line.startsWith('</') ? depth - 1 : depth;
    depth += starts - ends;
    return '  '.repeat(Math.max(level, 0)) + line;
  });
  return lines.join('\n');
}

// A field's name hides the form's own property of that name, so work from the section around it.
for (const section of document.querySelectorAll('[data-kind]')) {
  const status = section.querySelector('output');
  const answer = section.querySelector('.answer');
  const button = section.querySelector('button');
  section.addEventListener('submit', async (event) => {
    event.preventDefault();
    button.disabled = true;
    status.className = '';
    status.textContent = 'Sending…';
    answer.textContent = '';
    try {
      const response = await fetch(...requestOf(section));
      const text = await response.text();
      status.className = response.ok ? 'ok' : 'failed';
      status.textContent = response.status + ' ' + response.statusText;
      answer.textContent = text.startsWith('<?xml') ? indented(text) : text;
    } catch (error) {
      status.className = 'failed';
      status.textContent = 'No answer: ' + error.message;
    } finally {
      button.disabled = false;
    }
  });
}
`;
