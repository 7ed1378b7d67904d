/** Where the time of one piece of work goes, by the browser's sampling profiler. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserName } from '../lib/extension.ts';
import type { Server } from '../lib/server.ts';
import { chromiumProfiler } from './chromium-profiler.ts';
import { geckoProfiler } from './gecko-profiler.ts';
import { guardReady, withPages } from './page.ts';
import { warmUpOf } from './race.ts';
import type { Work } from './rows.ts';
import type { Sample } from './samples.ts';
import { printHead, printRow } from './table.ts';

const GUARD = 'src/guard/guard.iife.js';
const SHOWN = 25;

/** The guard goes by its `sourceURL` or its path. Firefox hides the path of an extension's script in a page. */
const isInGuard = ({ url }: Sample): boolean => ['blotter', '<anonymous code>'].includes(url) || url.endsWith(GUARD);

/** Unminified, each module starts with a comment that names it. */
const MODULE_START = /^\s*\/\/(?:#region)? (?:.*node_modules\/(\S+)|(src\/\S+))$/;

function placeOf(sample: Sample, guardLines: string[]): string {
  const { url, line, column } = sample;
  if (!isInGuard(sample)) return url ? (url.split('/').at(-1) ?? '') : 'the browser';
  const start = guardLines.slice(0, line).findLast((text) => MODULE_START.test(text));
  return start ? `${start.replace(MODULE_START, '$1$2')} (line ${line})` : `the guard (${line}:${column})`;
}

/** One entry for each function, with all of its own time, the longest first. */
function selfTimes(samples: Sample[]): Sample[] {
  const totals = new Map<string, Sample>();
  for (const { milliseconds, ...place } of samples) {
    const key = JSON.stringify(place);
    totals.set(key, { ...place, milliseconds: (totals.get(key)?.milliseconds ?? 0) + milliseconds });
  }
  return [...totals.values()].sort((a, b) => b.milliseconds - a.milliseconds);
}

const sum = (samples: Sample[]): number => samples.reduce((total, { milliseconds }) => total + milliseconds, 0);

interface Setting {
  server: Server;
  browser: BrowserName;
  extension: string;
  rounds: number;
}

export async function printProfile({ server, browser, extension, rounds }: Setting, work: Work): Promise<void> {
  const profiler = browser === 'chrome' ? chromiumProfiler : geckoProfiler;
  const samples = await profiler(extension, async (side, record) => {
    async function play(count: number): Promise<void> {
      for (let round = 0; round < count; round++) await side.run('bench.time()');
    }
    await guardReady(server, side);
    await withPages(server, [{ side, defence: 'blotter' }], work, async () => {
      await play(warmUpOf(work));
      await record(() => play(rounds));
    });
  });

  const times = selfTimes(samples);
  const share = (time: number): string => `${((100 * time) / sum(times)).toFixed(1)}%`;
  const inGuard = share(sum(times.filter(isInGuard)));
  const guardLines = readFileSync(join(extension, GUARD), 'utf8').split('\n');

  console.log(`\n${work.label}: ${(sum(times) / rounds).toFixed(1)} ms a round, ${inGuard} in the guard's functions`);
  console.log(`Lines are those of ${join(extension, GUARD)}.`);
  printHead('Self (ms a round)', 'Share', 'Function', 'In');
  for (const entry of times.slice(0, SHOWN)) {
    const { milliseconds, name } = entry;
    printRow(milliseconds / rounds, share(milliseconds), name || '(anonymous)', placeOf(entry, guardLines));
  }
}
