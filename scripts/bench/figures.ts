/** The benchmark's three tables. */
import type { Server } from '../lib/server.ts';
import { withPages } from './page.ts';
import type { Runner } from './page.ts';
import { median, race } from './race.ts';
import type { Length } from './race.ts';
import { GROWTH_GOAL, HEAP_GOAL_MB } from './rows.ts';
import type { Row, Work } from './rows.ts';
import { printHead, printRow } from './table.ts';

export interface Field {
  server: Server;
  /** The empty extension: the floor that the browser charges. */
  floor: Runner;
  blotter: Runner;
  /** A second build, to hold the first against. */
  against?: Runner;
  /** The floor once more, which shows the noise. */
  twin: Runner;
  /** The floor, on a site that calls DOMPurify. */
  site?: Runner;
}

const verdict = (met: boolean): string => (met ? 'yes' : 'NO');

/** Each runner's time over the floor's. */
type Ratios = Partial<Record<'blotter' | 'against' | 'twin' | 'site', number>>;

function printRatio(
  { label, goal, sanitised }: Omit<Row, 'workload' | 'stack'>,
  ratios: Ratios,
  ...more: string[]
): void {
  const { blotter = NaN, against, twin = NaN, site } = ratios;
  const goals = [goal?.toFixed(2), sanitised && 'below DOMPurify'].filter(Boolean).join(', ');
  const met = Number(blotter.toFixed(2)) <= (goal ?? Infinity) && blotter < (site ?? Infinity);
  printRow(label, goals, blotter, verdict(met), ...(against === undefined ? [] : [against]), twin, site ?? '', ...more);
}

async function measureRow(field: Field, row: Row, length: Length): Promise<{ ratios: Ratios; base: number[] }> {
  const { server, floor, blotter, against, twin, site } = field;
  const rivals = Object.entries({ blotter, against, twin, site: row.sanitised ? site : undefined }).flatMap(
    ([name, runner]) => (runner ? { name, runner } : []),
  );
  const seconds = length.seconds * (row.slow ? 2 : 1);
  const [base = [], ...others] = await race(server, [floor, ...rivals.map(({ runner }) => runner)], row, {
    ...length,
    seconds,
  });
  const overFloor = (times: number[] = []): number => median(times.map((time, round) => time / (base[round] ?? NaN)));
  return { base, ratios: Object.fromEntries(rivals.map(({ name }, at) => [name, overFloor(others[at])])) };
}

function geometricMeans(group: Ratios[]): Ratios {
  const meanOf = (name: keyof Ratios): number =>
    group.reduce((product, ratios) => product * (ratios[name] ?? NaN), 1) ** (1 / group.length);
  return Object.fromEntries(Object.keys(group[0] ?? {}).map((name) => [name, meanOf(name as keyof Ratios)]));
}

export async function printRatios(field: Field, rows: Row[], length: Length): Promise<void> {
  const second = field.against ? ['Against'] : [];
  printHead('Work', 'Goal', 'Blotter', 'Met', ...second, 'Noise', "Site's DOMPurify", 'Floor (ms)', 'Rounds');
  let inGroup: Ratios[] = [];
  for (const [at, row] of rows.entries()) {
    const { ratios, base } = await measureRow(field, row, length);
    printRatio(row, ratios, median(base).toFixed(1), String(base.length));
    if (!row.group) continue;
    inGroup.push(ratios);
    if (rows[at + 1]?.group === row.group) continue;
    const label = `**${row.group}: geometric mean of ${inGroup.length}**`;
    printRatio({ label, goal: row.goal }, geometricMeans(inGroup), '', '');
    inGroup = [];
  }
}

export async function printGrowth({ server, floor, blotter }: Field, rows: Work[], rounds: number): Promise<void> {
  printHead('Growth of', 'Usual size (ms)', 'Ten times (ms)', 'Growth', 'Met', "The floor's growth");
  for (const work of rows) {
    const at = async (scale: number): Promise<number[]> =>
      (await race(server, [floor, blotter], { ...work, scale, slow: scale > 1 }, { rounds, seconds: 0 })).map(median);
    const [[bare = NaN, usual = NaN], [bareLarge = NaN, large = NaN]] = [await at(1), await at(10)];
    const [growth, own] = [large / usual, bareLarge / bare];
    // Where the browser or Quill is not linear, the guard cannot be.
    const met = growth <= Math.max(GROWTH_GOAL, own);
    printRow(work.label, usual.toFixed(1), large.toFixed(1), growth.toFixed(1), verdict(met), own.toFixed(1));
  }
}

async function heapAfterRound({ side }: Runner): Promise<number> {
  await side.run('bench.time()');
  for (let pass = 0; pass < 4; pass++) await side.devtools?.send('HeapProfiler.collectGarbage');
  return ((await side.devtools?.send('Runtime.getHeapUsage'))?.usedSize ?? NaN) / 1e6;
}

export async function printHeaps({ server, floor, blotter }: Field, rows: Work[]): Promise<void> {
  printHead('Heap after', 'Empty extension (MB)', 'Blotter (MB)', 'Difference (MB)', 'Met');
  for (const work of rows) {
    const runners = [floor, blotter];
    const [without = NaN, guarded = NaN] = await withPages(server, runners, work, () =>
      Promise.all(runners.map(heapAfterRound)),
    );
    printRow(work.label, without, guarded, guarded - without, verdict(guarded - without <= HEAP_GOAL_MB));
  }
}
