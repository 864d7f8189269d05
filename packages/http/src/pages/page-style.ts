export const style = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --line: #d9dee5; --text: #1c2430; --faint: #5a6676;
  --accent: #1558b0; --ok: #176b3a; --failed: #b3261e;
  --mono: ui-monospace, 'Cascadia Mono', Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --card: #1a2029; --line: #323c49; --text: #e4e8ee; --faint: #9aa6b5;
    --accent: #86b7fa; --ok: #74d39a; --failed: #f59790;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0 auto; padding: 2.5rem 1.25rem; max-width: 60rem; overflow-wrap: anywhere;
  background: var(--page); color: var(--text); font: 1rem/1.5 system-ui, sans-serif;
}
h1 { margin: 0; font-size: 1.9rem; line-height: 1.25; }
h2 { margin: 0 0 .75rem; font-size: 1.1rem; }
p { margin: .4rem 0; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre, textarea, input, select { font: .875rem/1.5 var(--mono); }
nav { display: flex; flex-wrap: wrap; gap: 1.25rem; margin: .75rem 0; }
section {
  margin-top: 1.25rem; padding: 1.25rem;
  background: var(--card); border: 1px solid var(--line); border-radius: .5rem;
}
summary { cursor: pointer; font-size: 1.1rem; font-weight: 700; }
details[open] summary { margin-bottom: .75rem; }
ul { margin: 0; padding: 0; list-style: none; }
li { padding: .65rem 0; border-top: 1px solid var(--line); }
li:last-child { padding-bottom: 0; }
li a { font-weight: 600; }
li p { margin: .15rem 0 0; }
.doc { white-space: pre-line; }
.faint { color: var(--faint); }
pre { margin: 0 0 .75rem; white-space: pre-wrap; }
label { display: grid; grid-template-columns: minmax(8rem, 1fr) 3fr; gap: 1rem; margin-bottom: .6rem; }
label small { display: block; }
input, select, textarea, .answer {
  width: 100%; padding: .5rem .65rem; align-self: start;
  background: var(--page); color: inherit; border: 1px solid var(--line); border-radius: .35rem;
}
textarea { display: block; resize: vertical; }
[data-kind=soap] textarea { field-sizing: content; }
button {
  margin: .75rem 1rem 0 0; padding: .5rem 1.25rem; border: 0; border-radius: .35rem;
  background: var(--accent); color: var(--card); font: inherit; font-weight: 600; cursor: pointer;
}
button:disabled { opacity: .6; }
output { font-weight: 600; }
.ok { color: var(--ok); }
.failed { color: var(--failed); }
.answer { margin: 1rem 0 0; max-height: 32rem; overflow: auto; }
.answer:empty { display: none; }
`;
