/** No driver can start Firefox's profiler, so it runs for the browser's whole life, and marks bound the rounds. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../lib/scratch.ts';
import type { Profiler, Sample } from './samples.ts';
import { launchSide } from './side.ts';

const INTERVAL_MS = 1;
const MARK = 'blotter-rounds';

/** Rows of values, and the column that each field is in. */
interface Table {
  schema: Record<string, number>;
  data: unknown[][];
}

interface Thread {
  samples: Table;
  markers: Table;
  stackTable: Table;
  frameTable: Table;
  stringTable: string[];
}

interface Process {
  meta: { categories: { name: string }[] };
  threads: Thread[];
  processes: Process[];
}

interface Marker {
  startTime: number;
  data?: { name?: string };
}

interface Frame {
  location: number;
  /** The label is that of a native which script called, such as `set Element.innerHTML`. */
  relevantForJS: boolean;
  category: number | null;
}

const rowsOf = <Row>({ schema, data }: Table): Row[] =>
  data.map((row) => Object.fromEntries(Object.entries(schema).map(([field, at]) => [field, row[at]])) as Row);

/** `draw (http://site/app.js:3:14)[7]`, where the name and the script's number may be missing. */
const IN_SCRIPT = /^(?:(?<name>.*?) \()?(?<url>.+?):(?<line>\d+):(?<column>\d+)\)?(?:\[\d+\])?$/;

/** The samples between the marks, of which only the page's own thread has any. */
function samplesOf(thread: Thread, idle: number): Sample[] {
  const [start, end] = rowsOf<Marker>(thread.markers).filter(({ data }) => data?.name === MARK);
  if (!start || !end) return [];
  const stacks = rowsOf<{ prefix: number | null; frame: number }>(thread.stackTable);
  const frames = rowsOf<Frame>(thread.frameTable);

  /** The innermost function or native. With neither, the browser is waiting or painting between rounds. */
  function running(stack: number | null): Sample | undefined {
    const entry = stack === null ? undefined : stacks[stack];
    const frame = entry && frames[entry.frame];
    if (!frame || frame.category === idle) return undefined;
    const label = thread.stringTable[frame.location] ?? '';
    const inScript = IN_SCRIPT.exec(label)?.groups;
    if (!inScript && !(frame.relevantForJS && label)) return running(entry.prefix);
    // A built-in such as `Reflect.apply` counts for its caller, as most do in Chromium.
    if (inScript?.url === 'self-hosted') return running(entry.prefix);
    const { name = '', url = '', line = 0, column = 0 } = inScript ?? { name: label.replace(/ http:.*/, '') };
    return { name, url, line: Number(line), column: Number(column), milliseconds: INTERVAL_MS };
  }

  const ticks = rowsOf<{ stack: number | null; time: number }>(thread.samples);
  return ticks.flatMap(({ stack, time }, at) => {
    const sample = time >= start.startTime && time <= end.startTime && running(stack);
    // On a busy machine the ticks come late.
    return sample ? { ...sample, milliseconds: (ticks[at + 1]?.time ?? time) - time } : [];
  });
}

function samplesIn({ meta, threads, processes }: Process): Sample[] {
  const idle = meta.categories.findIndex(({ name }) => name === 'Idle');
  return [...threads.flatMap((thread) => samplesOf(thread, idle)), ...processes.flatMap(samplesIn)];
}

export const geckoProfiler: Profiler = async (extension, drive) => {
  const scratch = scratchFolder();
  const file = join(scratch.path, 'profile.json');
  // Firefox inherits these. A run that profiles starts no other browser.
  Object.assign(process.env, {
    MOZ_PROFILER_STARTUP: '1',
    MOZ_PROFILER_STARTUP_INTERVAL: String(INTERVAL_MS),
    MOZ_PROFILER_STARTUP_FEATURES: 'js',
    MOZ_PROFILER_STARTUP_FILTERS: 'GeckoMain',
    MOZ_PROFILER_SHUTDOWN: file,
  });
  try {
    const side = await launchSide('firefox', extension);
    const mark = (): Promise<void> => side.run(`void performance.mark('${MARK}')`);
    await drive(side, (rounds) => mark().then(rounds).then(mark)).finally(side.close);
    const samples = existsSync(file) ? samplesIn(JSON.parse(readFileSync(file, 'utf8')) as Process) : [];
    if (samples.length === 0) throw new Error('Firefox closed without writing the profile of the page.');
    return samples;
  } finally {
    scratch.remove();
  }
};
