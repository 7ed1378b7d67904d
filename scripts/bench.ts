/** Blotter's time as a ratio to the empty extension's, in one run. See docs/performance.md for the method. */
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchSide } from './lib/bench-side.ts';
import type { Side } from './lib/bench-side.ts';
import { buildExtension, distOf, ROOT } from './lib/extension.ts';
import { serveLab } from './lib/lab.ts';
import { until } from './lib/until.ts';

const [NO_QUILL, QUILL_1, QUILL_2] = ['no-quill', 'quill-1.3.7+mention-3.4.1', 'quill-2.0.3+mention-3.4.1'];

interface Row {
  label: string;
  workload: string;
  stack: string;
  goal?: number;
  /** Also time the site calling DOMPurify on each value. */
  sanitised?: boolean;
  /** Its rounds are long, so there are fewer. */
  slow?: boolean;
}

const ROWS: Row[] = [
  { label: 'small writes, no Quill', workload: 'writes', stack: NO_QUILL, goal: 1.05 },
  { label: 'loading frames, no Quill', workload: 'frames', stack: NO_QUILL, goal: 1.05 },
  { label: 'small writes, 25 deep, beside Quill', workload: 'deepWrites', stack: QUILL_2, goal: 1.15 },
  { label: 'typing', workload: 'typing', stack: QUILL_2, goal: 1.05 },
  { label: '300 plain mentions', workload: 'plain300', stack: QUILL_2, goal: 1.1 },
  { label: '3,000 plain mentions', workload: 'plain3000', stack: QUILL_2, goal: 1.1, slow: true },
  { label: '300 styled mentions', workload: 'styled300', stack: QUILL_2, goal: 1.3, sanitised: true },
  { label: '3,000 styled mentions', workload: 'styled3000', stack: QUILL_2, goal: 1.3, sanitised: true, slow: true },
  { label: '300 plain mentions, Quill 1', workload: 'plain300', stack: QUILL_1, goal: 1.1 },
  { label: 'dropdown of 200 rich items', workload: 'dropdown', stack: QUILL_2, goal: 1.3, sanitised: true },
  { label: 'off the fast path: small writes, no Quill', workload: 'unusualWrites', stack: NO_QUILL },
  { label: 'off the fast path: 25 deep, beside Quill', workload: 'deepUnusualWrites', stack: QUILL_2 },
  { label: 'off the fast path: 300 mentions', workload: 'rare300', stack: QUILL_2, sanitised: true },
  { label: 'building nodes, 25 deep, beside Quill', workload: 'deepBuilding', stack: QUILL_2 },
];
const WARM_UP = 6;
const ROUNDS_A_PAGE = 15;

const { values: flags } = parseArgs({
  options: {
    firefox: { type: 'boolean' },
    only: { type: 'string', default: '' },
    rounds: { type: 'string', default: '45' },
  },
});
const browser = flags.firefox ? 'firefox' : 'chrome';
const wanted = (label: string): boolean => new RegExp(flags.only).test(label);
const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;
const printRow = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)).join(' | ')} |`);

function printHead(...cells: string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

await buildExtension(browser);
const server = await serveLab();
const empty = join(ROOT, 'tests/bench/empty-extension');
const start = (extension: string): Promise<Side> => launchSide(browser, extension);
const [floor, blotter, twin, site] = await Promise.all([
  start(empty),
  start(distOf(browser)),
  start(empty),
  start(empty),
]);

let pages = 0;

/** Each page is a new site, and so a new process: no side keeps a lucky or an unlucky one. */
async function open(side: Side, stack: string): Promise<void> {
  await side.open(server.url(`/${stack}/bench`, `page${++pages}.localhost`));
  await side.run(`lab.load('/workloads.js').then(() => {})`);
}

/** Each side's time in each round. The sides take turns to go first. */
async function race(sides: Side[], stack: string, workload: string, rounds: number): Promise<number[][]> {
  const times = sides.map((): number[] => []);
  for (let left = rounds; left > 0; left -= ROUNDS_A_PAGE) {
    for (const side of sides) {
      await open(side, stack);
      await side.run(`bench.prepare('${workload}', ${side === site})`);
    }
    for (let round = 0; round < WARM_UP + Math.min(left, ROUNDS_A_PAGE); round++) {
      for (const turn of sides.keys()) {
        const at = (turn + round) % sides.length;
        const elapsed = await sides[at]?.run<number>('bench.time()');
        if (round >= WARM_UP) times[at]?.push(elapsed ?? NaN);
      }
    }
  }
  return times;
}

async function ratios(): Promise<void> {
  printHead('Work', 'Goal', 'Blotter', 'Noise', "Site's DOMPurify", 'Floor (ms)');
  for (const { label, workload, stack, goal, sanitised, slow } of ROWS.filter((row) => wanted(row.label))) {
    const rounds = Math.ceil(Number(flags.rounds) / (slow ? 3 : 1));
    const [base = [], ...others] = await race(
      [floor, blotter, twin, ...(sanitised ? [site] : [])],
      stack,
      workload,
      rounds,
    );
    const [ours = '', noise = '', theirs = ''] = others.map((times) =>
      median(times.map((time, round) => time / (base[round] ?? NaN))),
    );
    printRow(label, goal ?? '', ours, noise, theirs, median(base).toFixed(1));
  }
}

async function growth(): Promise<void> {
  printHead('Hostile input', 'Usual size (ms)', 'Ten times (ms)', 'Growth', "The browser's own growth");
  for (const shape of ['paragraphs', 'images', 'nesting', 'attributes']) {
    const at = async (scale: number): Promise<number[]> =>
      (await race([floor, blotter], NO_QUILL, `${shape}${scale}`, 9)).map(median);
    const [[bare = NaN, usual = NaN], [bareLarge = NaN, large = NaN]] = [await at(1), await at(10)];
    printRow(shape, usual.toFixed(1), large.toFixed(1), (large / usual).toFixed(1), (bareLarge / bare).toFixed(1));
  }
}

async function heapAfter(side: Side, work: string): Promise<number> {
  await open(side, QUILL_2);
  await side.run(`bench.${work}()`);
  for (let pass = 0; pass < 4; pass++) await side.devtools?.send('HeapProfiler.collectGarbage');
  return ((await side.devtools?.send('Runtime.getHeapUsage'))?.usedSize ?? NaN) / 1e6;
}

async function heap(): Promise<void> {
  printHead('Heap after', 'Empty extension (MB)', 'Blotter (MB)', 'Difference (MB)');
  for (const [work, label] of Object.entries({
    editors: '1,000 editors made and dropped',
    findings: '100,000 findings',
  })) {
    const [without, guarded] = [await heapAfter(floor, work), await heapAfter(blotter, work)];
    printRow(label, without, guarded, guarded - without);
  }
}

await until('Blotter to start', async () => {
  await open(blotter, NO_QUILL);
  return blotter.run(
    `lab.element('div', { className: 'ql-editor', innerHTML: '<b onclick=a()>' }).innerHTML === '<b></b>'`,
  );
});
console.log(`${await floor.run('navigator.userAgent')}\n${cpus().length} × ${cpus()[0]?.model}`);
await ratios();
if (wanted('growth')) await growth();
if (wanted('heap') && browser === 'chrome') await heap();
await Promise.all([floor, blotter, twin, site].map((side) => side.close()));
server.close();
