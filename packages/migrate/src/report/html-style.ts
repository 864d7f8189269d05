export const deepest = 12;

// Padding, and not spaces, so that a line that wraps keeps its indent.
const indents = Array.from(
  { length: deepest + 1 },
  (_, depth) => `.depth-${depth} { --depth: ${depth}; }`,
);

export const style = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --line: #dde2e9; --text: #1c2430; --faint: #5a6676; --accent: #1558b0;
  --ok: #176b3a; --ok-back: #e3f5ea; --ok-bar: #3fa66a;
  --bad: #b3261e; --bad-back: #fdeceb; --bad-mark: #f8c4bf; --bad-bar: #e0584d;
  --old-back: #eaf2fd; --old-mark: #bfd8f9; --idle: #eceff3; --idle-bar: #c3cbd6;
  --warn: #7a5200; --warn-back: #fdf3d7;
  --mono: ui-monospace, 'Cascadia Mono', Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --card: #1a2029; --line: #2e3845; --text: #e4e8ee; --faint: #9aa6b5; --accent: #86b7fa;
    --ok: #74d39a; --ok-back: #17332a; --bad: #f59790; --bad-back: #38222a; --bad-mark: #733036;
    --old-back: #1a2b44; --old-mark: #274b7e; --idle: #252d39; --idle-bar: #4a5666;
    --warn: #ecc770; --warn-back: #37301a;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0 auto; padding: 2.25rem 1.25rem 3rem; max-width: 68rem; overflow-wrap: anywhere;
  background: var(--page); color: var(--text); font: .9375rem/1.5 system-ui, sans-serif;
}
h1 { margin: .15rem 0 .5rem; font-size: 1.8rem; line-height: 1.25; }
h2 { margin: 0; padding: .85rem 1.1rem; font-size: 1.05rem; }
h2 small { margin-left: .5rem; font-size: .85rem; font-weight: 400; color: var(--faint); }
p { margin: 0; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre { font: .8125rem/1.55 var(--mono); white-space: pre-wrap; }
.kicker { color: var(--faint); font-size: .8rem; font-weight: 600; letter-spacing: .06em; text-transform: uppercase; }
.faint, dt { color: var(--faint); }
dl { display: flex; flex-wrap: wrap; gap: .15rem 1.5rem; margin: 0; font-size: .875rem; }
dt, dd { display: inline; margin: 0; }
.tiles { display: grid; grid-template-columns: repeat(4, 1fr); gap: .75rem; margin-top: 1.25rem; }
.tiles p, section { background: var(--card); border: 1px solid var(--line); border-radius: .5rem; }
.tiles p { padding: .7rem 1.1rem; color: var(--faint); font-size: .875rem; }
.tiles b { display: block; color: var(--text); font-size: 1.5rem; line-height: 1.3; }
.tiles .matching b { color: var(--ok); }
.tiles .differing b { color: var(--bad); }
.notice { margin-top: .75rem; padding: .6rem 1.1rem; border-radius: .5rem; background: var(--warn-back); color: var(--warn); }
section { margin-top: 1.25rem; overflow: hidden; }
section > p { padding: .6rem 1.1rem; border-top: 1px solid var(--line); font-size: .875rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .45rem .6rem; border-top: 1px solid var(--line); text-align: left; vertical-align: baseline; }
th { color: var(--faint); font-size: .78rem; font-weight: 600; overflow-wrap: normal; }
tr > :first-child { padding-left: 1.1rem; }
tr > :last-child { padding-right: 1.1rem; }
.count { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.name { font-weight: 600; }
.badge { padding: .12rem .55rem; border-radius: 1rem; background: var(--idle); color: var(--faint); font-size: .78rem; font-weight: 600; white-space: nowrap; }
.badge.matching { background: var(--ok-back); color: var(--ok); }
.badge.differing { background: var(--bad-back); color: var(--bad); }
.badge.not-ported { background: var(--warn-back); color: var(--warn); }
svg { width: 9rem; height: .45rem; border-radius: 1rem; background: var(--idle); }
rect { fill: var(--idle-bar); }
rect.matching { fill: var(--ok-bar); }
rect.differing { fill: var(--bad-bar); }
.findings, .sides { table-layout: fixed; }
.findings th:first-child { width: 26%; }
.findings th:last-child { width: 5.5rem; }
.findings .again td { padding-top: 0; border-top: 0; }
.findings small { display: block; color: var(--faint); }
mark { border-radius: .2rem; background: var(--old-mark); color: inherit; }
.new mark { background: var(--bad-mark); }
details { border-top: 1px solid var(--line); }
summary { padding: .55rem 1.1rem; cursor: pointer; font-size: .875rem; }
details details summary { color: var(--faint); }
pre { margin: 0; padding: 0 1.1rem .75rem; }
.sides td { padding: 0 .6rem 0 1.1rem; border-top: 0; line-height: 1.3; vertical-align: top; }
.sides th { padding-left: 1.1rem; border-bottom: 1px solid var(--line); }
.sides tr > :nth-child(2) { border-left: 1px solid var(--line); }
.sides code { display: block; padding-left: calc(var(--depth) * var(--step, 2ch)); }
${indents.join(' ')}
.sides .same, .sides .hidden { color: var(--faint); }
.sides .hidden code { font-style: italic; }
.sides .hidden mark { background: var(--idle); }
.sides .differs .old { background: var(--old-back); }
.sides .differs .new { background: var(--bad-back); }
.sides .differs .gap { background: repeating-linear-gradient(135deg, var(--idle) 0 2px, transparent 2px 7px); }
.sides .fold td { padding: .15rem; background: var(--page); color: var(--faint); font-size: .75rem; text-align: center; }
@media (max-width: 44rem) {
  body { padding: 1.25rem .6rem; }
  h1 { font-size: 1.4rem; }
  .tiles { grid-template-columns: 1fr 1fr; gap: .5rem; }
  .wide { display: none; }
  .sides { --step: .3ch; }
  th, td { padding-inline: .3rem; font-size: .8125rem; }
  tr > :first-child, .sides td, .sides th { padding-left: .6rem; }
  h2, summary, section > p, pre { padding-inline: .6rem; }
  .findings th:last-child { width: 3.6rem; }
  code, pre { font-size: .72rem; }
}
`;
