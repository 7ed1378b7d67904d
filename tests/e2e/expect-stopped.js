import { expect } from 'vitest';
import { until } from '../../scripts/lib/until.ts';

/** Plays a way in without Blotter and with it: each of its variants must run a payload there, and none here. */
export async function expectStopped(rig, url, way, thin = false) {
  const variants = Object.keys(way.variants ?? { run: way.run });
  const [bare, guarded] = await rig.both(url, async (tab, isGuarded) => {
    const outcome = await tab.evaluate((asked) => lab.attack(asked), { name: way.name, thin });
    if (isGuarded) return outcome;
    const ranEverywhere = (ran) =>
      variants.every((variant) => ran.some((found) => found.startsWith(`${variant}/`))) && ran;
    return until(`each variant to run without Blotter (so far: ${outcome.ran})`, async () =>
      ranEverywhere(await tab.evaluate(() => lab.ranSoFar())),
    );
  });
  expect(guarded).toEqual({ ran: [], armed: [] });
  const page = url.split('?')[0];
  await rig.blotter.logged((entry) => entry.url === page && entry.surface === way.surface);
  await rig.blotter.ask({ type: 'clear-log' });
  return bare;
}
