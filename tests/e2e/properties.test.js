import { expect, test } from 'vitest';
import { QUILL_2 } from '../lab/stacks.js';
import { useRig } from './rig.js';

const rig = useRig();

test("the filter's properties hold for generated markup", async () => {
  const tab = await rig.open(rig.url(QUILL_2));
  await tab.evaluate(() => lab.load('/properties.js').then(() => {}));
  const { failures, plainSeen, dangerous } = await tab.evaluate(() =>
    window.checkProperties({ seed: 2026, numRuns: 3000 }),
  );
  expect(failures).toEqual([]);
  expect(plainSeen).toBeGreaterThan(20);
  expect(dangerous).toBeGreaterThan(50);
});
