import { findRate, type Rate, rounded } from '../figures.js';
import { type Format, formats } from '../formats.js';
import { type Load, loads } from '../loads.js';
import { peers, subject } from '../peers.js';

const margin = 24;
const top = 92;
const panelWidth = 416;
const labelWidth = 84;
const longestBar = 250;
const rowHeight = 20;

// It brings its own background, so that it reads on a page of either colour.
const style = `
text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: #57606a }
.strong { font-weight: 600; fill: #1f2328 }
.heading { font-size: 15px }
.card { fill: #fff; stroke: #d0d7de }
.ours { fill: #0969da }
.peer { fill: #9aa4af }
@media (prefers-color-scheme: dark) {
  text { fill: #a5aeb8 }
  .strong { fill: #f0f6fc }
  .card { fill: #0d1117; stroke: #3d444d }
  .ours { fill: #4493f8 }
  .peer { fill: #656c76 }
}`;

/** The echo reads no XML, and its bar would dwarf the others. */
const drawn = peers.filter((peer) => !peer.loads && peer.name !== 'echo');

/** An SVG with a panel of bars for each format and load, each on a scale of its own. */
export function chartOf(rates: readonly Rate[]): string {
  const panelHeight = 40 + drawn.length * rowHeight;
  const columns = Object.keys(formats) as Format[];
  const [width, height] = [
    margin + columns.length * panelWidth,
    top + loads.length * panelHeight - 12,
  ];
  const title = 'Calls a second on one core. Longer is better; each panel has its own scale.';
  const parts = columns.flatMap((format, column) => {
    const x = margin + column * panelWidth;
    return [
      text(x, top - 28, formats[format].title, 'strong heading'),
      ...loads.flatMap((load, row) => panel(rates, format, load, [x, top + row * panelHeight])),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${style}\n</style>`,
    `<rect class="card" x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8"/>`,
    text(margin, 32, title),
    ...parts,
    '</svg>\n',
  ].join('\n');
}

function panel(rates: readonly Rate[], format: Format, load: Load, [x, y]: [number, number]) {
  const bars = drawn.flatMap((peer) => {
    const rate = findRate(rates, { format, load: load.name }, peer.name);
    return rate ? [{ peer, value: rate.callsPerSecond.median }] : [];
  });
  const most = Math.max(...bars.map(({ value }) => value));
  return [
    text(x, y, load.title, 'strong'),
    ...bars.flatMap(({ peer, value }, index) => {
      const line = y + 2 + (index + 1) * rowHeight;
      const length = Math.max(1, Math.round((value / most) * longestBar));
      const [fill, weight] = peer === subject ? ['ours', 'strong'] : ['peer', undefined];
      return [
        text(x, line, peer.title),
        `<rect class="${fill}" x="${x + labelWidth}" y="${line - 12}" width="${length}" height="14" rx="2"/>`,
        text(x + labelWidth + length + 6, line, rounded(value), weight),
      ];
    }),
  ];
}

function text(x: number, y: number, content: string, classes?: string): string {
  return `<text x="${x}" y="${y}"${classes ? ` class="${classes}"` : ''}>${content}</text>`;
}
