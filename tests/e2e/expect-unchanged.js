import { expect } from 'vitest';
import { NO_QUILL } from '../lab/stacks.js';
import { USES } from '../lab/uses/index.js';

/** The badge shows no count for the page at `url`, and its log is empty, or with `harmless` holds only such entries. */
export async function expectNoAlarm(rig, url, { harmless = false, reading = false } = {}) {
  const { count, entries, editors, hasView } = await rig.blotter.report(url);
  const alarms = entries.filter(
    (entry) => entry.url === url.split('?')[0] && !(harmless && entry.threat === 'harmless'),
  );
  expect({ count, alarms }).toEqual({ count: 0, alarms: [] });
  // A comparison says nothing unless the guard was at work. A `reading` page has a view, and no editor.
  if (reading) expect(hasView).toBe(true);
  else expect(editors).not.toEqual([]);
  expect(editors.filter(({ complete }) => !complete)).toEqual([]);
}

/** Plays an ordinary use without Blotter and with it: the page must not be able to tell, and nothing is logged. */
export async function expectUnchanged(rig, url, name) {
  const { differs, expected } = USES.find((use) => use.name === name);
  const [bare, guarded] = await rig.both(url, async (tab, isGuarded) => {
    const seen = JSON.parse(await tab.evaluate((use) => lab.use(use), name));
    if (expected && !isGuarded) expect(seen).toMatchObject({ ...expected, errors: [] });
    for (const key of differs ?? []) delete seen[key];
    return seen;
  });
  expect(guarded).toEqual(bare);
  const reading = new URL(url).pathname.startsWith(`/${NO_QUILL.name}/`);
  await expectNoAlarm(rig, url, { harmless: Boolean(differs), reading });
  return bare;
}
