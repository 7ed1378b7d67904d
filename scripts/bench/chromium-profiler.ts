import type { Protocol } from 'puppeteer-core';
import type { Profiler, Sample } from './samples.ts';
import { launchSide } from './side.ts';

function samplesOf({ nodes, samples = [], timeDeltas = [] }: Protocol.Profiler.Profile): Sample[] {
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  return samples.flatMap((id, at) => {
    const frame = frames.get(id);
    // These two are the waits and the painting between rounds.
    if (!frame || ['(idle)', '(program)'].includes(frame.functionName)) return [];
    const { functionName: name, url, lineNumber, columnNumber } = frame;
    return {
      name,
      url,
      line: lineNumber + 1,
      column: columnNumber + 1,
      milliseconds: (timeDeltas[at + 1] ?? 0) / 1000,
    };
  });
}

export const chromiumProfiler: Profiler = async (extension, drive) => {
  const side = await launchSide('chrome', extension);
  let samples: Sample[] = [];
  try {
    const { devtools } = side;
    if (!devtools) throw new Error('Chromium has no DevTools session.');
    await drive(side, async (rounds) => {
      await devtools.send('Profiler.enable');
      await devtools.send('Profiler.setSamplingInterval', { interval: 100 });
      await devtools.send('Profiler.start');
      await rounds();
      samples = samplesOf((await devtools.send('Profiler.stop')).profile);
    });
  } finally {
    await side.close();
  }
  return samples;
};
