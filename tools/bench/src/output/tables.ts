import { type Figures, findRate, type Rate, rounded, type Spread } from '../figures.js';
import { loads } from '../loads.js';
import { peers, subject } from '../peers.js';
import { countMisses, growthVerdicts, rateVerdict, type Verdict } from '../targets.js';

type Cells = readonly string[];

const rivals = peers.filter((peer) => !peer.loads);
const titleOf = (all: readonly { name: string; title: string }[], name: string) =>
  all.find((each) => each.name === name)!.title;
const spread = ({ median, low, high }: Spread) =>
  `${rounded(median)} (${rounded(low)}–${rounded(high)})`;
const optional = (value: number | undefined) => (value === undefined ? '' : rounded(value));
const loadCell = ({ format, load }: Rate) => `${format.toUpperCase()}, ${titleOf(loads, load)}`;

/** A run's Markdown, by the name of each part's place in docs/evidence/performance.md. */
export function sectionsOf(figures: Figures): Record<string, string> {
  const { rates } = figures;
  const misses = countMisses(figures);
  const outcome =
    misses === 0 ? 'No measured target was missed.' : `Targets that were missed: ${misses}.`;
  return {
    conditions: [...figures.conditions, outcome].join('\n'),
    targets: grid(rates, 'Samewire ÷', (rate) =>
      rate.peer === subject.name ? '' : judged(rateVerdict(rates, rate)),
    ),
    rates: grid(rates, 'Calls/s', (rate) => spread(rate.callsPerSecond)),
    latency: grid(rates, 'p99, ms', (rate) => rounded(rate.p99Ms)),
    memory: grid(rates, 'Peak, MB', (rate) => optional(rate.peakMb)),
    ways: ways(figures),
    growth: growth(figures),
    'start-up': table(
      ['Server', 'To the first answer, ms', 'Memory then, MB'],
      figures.startUps.map(({ peer, ms, idleMb }) => [
        titleOf(peers, peer),
        spread(ms),
        optional(idleMb),
      ]),
    ),
  };
}

function judged(verdict: Verdict | undefined): string {
  if (!verdict) return '';
  const { ratio, target, missed } = verdict;
  const multiple = `${ratio.toFixed(2)}×`;
  if (target === undefined) return multiple;
  return missed ? `**${multiple}, misses ${target}×**` : `${multiple}, meets ${target}×`;
}

/** A row for each load, and a column for each server. */
function grid(rates: readonly Rate[], corner: string, cell: (rate: Rate) => string): string {
  const columns = rivals.filter(({ name }) =>
    rates.some((rate) => rate.peer === name && cell(rate)),
  );
  const rows = rates
    .filter(({ peer }) => peer === subject.name)
    .map((ours) => {
      const found = columns.map(({ name }) => findRate(rates, ours, name));
      return [loadCell(ours), ...found.map((rate) => (rate ? cell(rate) : ''))];
    });
  return table([corner, ...columns.map(({ title }) => title)], rows);
}

function ways({ rates }: Figures): string {
  const rows = peers
    .filter((peer) => peer.loads)
    .flatMap(({ name }) => rates.filter(({ peer }) => peer === name))
    .map((rate) => [
      titleOf(peers, rate.peer),
      titleOf(loads, rate.load),
      spread(rate.callsPerSecond),
      `${(1 / rateVerdict(rates, rate).ratio).toFixed(2)}× ${rate.format.toUpperCase()}`,
      rounded(rate.p99Ms),
    ]);
  return table(['Way', 'Load', 'Calls/s', 'Beside SOAP over HTTP', 'p99, ms'], rows);
}

function growth({ costs }: Figures): string {
  const rows = costs.map((cost) => {
    const { time, memory } = growthVerdicts(costs, cost);
    const message = `${cost.format.toUpperCase()}, ${cost.records.toLocaleString('en-US')}`;
    return [message, spread(cost.ms), judged(time), optional(cost.extraMb), judged(memory)];
  });
  return table(['Records', 'A call, ms', 'Growth', 'Above idle, MB', 'Growth'], rows);
}

/** Padded as Prettier pads it, which reads in a terminal too. It is empty if it has no figures. */
function table(head: Cells, rows: readonly Cells[]): string {
  if (rows.length === 0 || head.length === 1) return '';
  const widths = head.map((_, at) => Math.max(...[head, ...rows].map((line) => line[at]!.length)));
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((line) => `| ${line.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`)
    .join('\n');
}
