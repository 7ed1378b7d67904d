/** Blotter's time as a ratio to the empty extension's, in one run. See docs/performance.md for the method. */
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { printGrowth, printHeaps, printRatios } from './bench/figures.ts';
import { guardReady } from './bench/page.ts';
import type { Runner } from './bench/page.ts';
import { printProfile } from './bench/profile.ts';
import { GROWTHS, HEAPS, RATIOS } from './bench/rows.ts';
import type { Work } from './bench/rows.ts';
import { launchSide } from './bench/side.ts';
import type { Side } from './bench/side.ts';
import { serveBench } from './bench/site.ts';
import { buildExtension, distOf, ROOT } from './lib/extension.ts';

/** Where the unminified extension is built. It stays, so that a profile's line numbers can be looked up. */
const READABLE = join(ROOT, '.cache/profile');
const EMPTY = join(ROOT, 'tests/bench/empty-extension');

const { values: flags } = parseArgs({
  options: {
    against: { type: 'string' },
    extension: { type: 'string' },
    firefox: { type: 'boolean' },
    only: { type: 'string', default: '' },
    profile: { type: 'boolean' },
    rounds: { type: 'string' },
    seconds: { type: 'string' },
  },
});
const browser = flags.firefox ? 'firefox' : 'chrome';
const rounds = Number(flags.rounds ?? (flags.profile ? 20 : 5));
const seconds = Number(flags.seconds ?? (flags.rounds ? 0 : 8));

const wanted = <Kind extends Work>(table: string, rows: Kind[]): Kind[] =>
  rows.filter(({ label }) => new RegExp(flags.only, 'i').test(`${table}: ${label}`));
const [ratios, growths] = [wanted('time', RATIOS), wanted('growth', GROWTHS)];
const heaps = flags.firefox || flags.profile ? [] : wanted('heap', HEAPS);

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}
if (!(rounds >= 1 && seconds >= 0)) refuse('--rounds takes a number from 1, and --seconds one from 0.');
if (flags.profile && (flags.against || !flags.only)) refuse('--profile takes one build, and --only to name the work.');
for (const folder of [flags.extension, flags.against])
  if (folder !== undefined && !existsSync(join(folder, 'manifest.json')))
    refuse(`"${folder}" is not a built extension.`);
if (ratios.length + growths.length + heaps.length === 0) refuse(`No row of this run matches "${flags.only}".`);

const server = await serveBench();
const sides: Side[] = [];

async function start(extension: string, defence?: Runner['defence']): Promise<Runner> {
  const side = await launchSide(browser, resolve(extension));
  sides.push(side);
  if (defence === 'blotter') await guardReady(server, side);
  return { side, defence };
}

async function profile(): Promise<void> {
  if (!flags.extension) await buildExtension(browser, { minify: false, outDir: READABLE });
  const extension = resolve(flags.extension ?? READABLE);
  for (const work of [...ratios, ...growths.map((usual) => ({ ...usual, scale: 10, slow: true }))])
    await printProfile({ server, browser, extension, rounds }, work);
}

async function measure(): Promise<void> {
  if (!flags.extension) await buildExtension(browser);
  const [floor, blotter, against, twin, site] = await Promise.all([
    start(EMPTY),
    start(flags.extension ?? distOf(browser), 'blotter'),
    flags.against ? start(flags.against, 'blotter') : undefined,
    start(EMPTY),
    ratios.some(({ sanitised }) => sanitised) ? start(EMPTY, 'dompurify') : undefined,
  ]);
  console.log(`${await blotter.side.run('navigator.userAgent')}\n${cpus().length} × ${cpus()[0]?.model}`);
  console.log(`The clock ticks every ${(await blotter.side.run<number>('bench.tick()')).toPrecision(2)} ms.`);

  const field = { server, floor, blotter, against, twin, site };
  if (ratios.length > 0) await printRatios(field, ratios, { rounds, seconds });
  if (growths.length > 0) await printGrowth(field, growths, rounds);
  if (heaps.length > 0) await printHeaps(field, heaps);
}

try {
  await (flags.profile ? profile() : measure());
} finally {
  await Promise.all(sides.map((side) => side.close()));
  server.close();
}
