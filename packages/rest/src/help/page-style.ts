export const extraStyle = `
:root { --write: #8a5300; }
@media (prefers-color-scheme: dark) { :root { --write: #f0bd6b; } }
[hidden] { display: none !important; }
h1 small {
  padding: .15rem .55rem; vertical-align: middle; border: 1px solid var(--line); border-radius: 1rem;
  color: var(--faint); font-size: .8rem; font-weight: 600;
}
nav { align-items: center; margin-top: 1.25rem; }
#filter { flex: 1 1 14rem; width: auto; background: var(--card); font: inherit; }
section { padding: 1.1rem 0 0; overflow: hidden; }
section > h2, section > p { margin: 0 1.25rem .9rem; }
section > h2 + p { margin-top: -.7rem; }
.operation { border-top: 1px solid var(--line); }
.operation > summary {
  display: flex; flex-wrap: wrap; gap: .25rem .9rem; align-items: baseline; padding: .7rem 1.25rem;
  font-size: 1rem; font-weight: 400;
}
.operation > summary:hover, .operation[open] > summary { background: var(--page); }
.operation[open] > summary { margin: 0; border-bottom: 1px solid var(--line); }
.operation > summary code { flex: 1 1 12rem; font-weight: 600; }
.name { color: var(--faint); font-size: .9rem; }
.method {
  width: 4.6rem; padding: .1rem 0; border: 1px solid; border-radius: .3rem; text-align: center;
  color: var(--faint); font: 700 .75rem/1.5 var(--mono);
  background: color-mix(in srgb, currentColor 9%, transparent);
}
[data-method=GET] { color: var(--accent); }
[data-method=POST] { color: var(--ok); }
[data-method=PUT], [data-method=PATCH] { color: var(--write); }
[data-method=DELETE] { color: var(--failed); }
form { padding: 1rem 1.25rem 1.25rem; }
form > p { margin: 0 0 1rem; }
label, .row { display: grid; grid-template-columns: 12rem minmax(0, 1fr); gap: .25rem 1rem; margin-bottom: .6rem; }
.row small { display: block; }
.format { margin-top: .35rem; }
.actions { margin-left: 13rem; }
.actions button { margin-top: .25rem; }
.exchange { margin: 1rem 0 0; font-size: .8rem; }
.exchange:empty { display: none; }
.exchange + .answer { margin-top: .5rem; }
.sample { margin-top: .9rem; }
.sample summary { color: var(--faint); font-size: .9rem; font-weight: 600; }
.sample[open] summary { margin: 0; }
.sample .answer { margin-top: .5rem; }
.key { color: var(--accent); }
.string { color: var(--ok); }
.literal { color: var(--write); }
@media (max-width: 40rem) {
  label, .row { grid-template-columns: minmax(0, 1fr); }
  .actions { margin-left: 0; }
}
`;
