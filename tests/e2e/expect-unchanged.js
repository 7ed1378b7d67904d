import { expect } from 'vitest';

/** Plays an ordinary use without Blotter and with it: the page must not be able to tell, and nothing is logged. */
export async function expectUnchanged(rig, url, name) {
  const [bare, guarded] = await rig.both(url, async (tab) =>
    JSON.parse(await tab.evaluate((use) => lab.use(use), name)),
  );
  expect(guarded).toEqual(bare);
  const { count, entries, editors } = await rig.blotter.report(url);
  expect({ count, entries: entries.filter((entry) => entry.url === url.split('?')[0]) }).toEqual({
    count: 0,
    entries: [],
  });
  // The comparison says nothing unless the guard was at work.
  expect(editors).not.toEqual([]);
  expect(editors.filter(({ complete }) => !complete)).toEqual([]);
  return bare;
}
