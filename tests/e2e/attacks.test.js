import { test } from 'vitest';
import {
  EDITOR_ATTACKS,
  MENTION_ATTACKS,
  SITE_ATTACKS,
  VIEW_ATTACKS,
  WHOLE_SITE_ATTACKS,
} from '../lab/attacks/index.js';
import { MARKUP } from '../lab/payloads.js';
import { EDITOR_STACKS, MENTION_STACKS, NO_QUILL, QUILL_1, SITE_STACKS } from '../lab/stacks.js';
import { expectStopped } from './expect-stopped.js';
import { browser, freshHost, useRig } from './rig.js';
import { alternate, FULL, QUICK, sampled, share } from './share.js';

const rig = useRig({ bare: !QUICK, shared: true });

const MATRIX = [
  [MENTION_ATTACKS, MENTION_STACKS],
  [EDITOR_ATTACKS, EDITOR_STACKS],
  [alternate(SITE_ATTACKS), SITE_STACKS],
  [alternate(VIEW_ATTACKS), [NO_QUILL]],
];

/** Blotter soon knows the usual host as a Quill site. The cold ways, and one in this many others, get a new one. */
const FIRST_VISITS = 5;

for (const [ways, stacks] of MATRIX) {
  for (const [turn, way] of sampled([...ways.entries()], 7)) {
    const affected = stacks.filter((stack) => way.on?.(stack, browser) ?? true);
    for (const stack of share(affected, turn)) {
      const isFirstVisit = way.cold || (turn + affected.indexOf(stack)) % FIRST_VISITS === 0;
      test(`on ${stack.name}, no payload runs through ${way.name}${isFirstVisit ? ', on a first visit' : ''}`, async ({
        task,
      }) => {
        const url = rig.url(stack, isFirstVisit ? { host: freshHost() } : {});
        task.meta.payloadsStopped = (await expectStopped(rig, url, way, !FULL)).length;
      });
    }
  }
}

for (const way of sampled(WHOLE_SITE_ATTACKS, 4)) {
  test(`on a site that is guarded whole, no payload runs through ${way.name}`, async ({ task }) => {
    const host = 'whole.localhost';
    await rig.blotter.setSite(host, { wholeSite: true });
    task.meta.payloadsStopped = (await expectStopped(rig, rig.url(NO_QUILL, { host }), way, !FULL)).length;
  });
}

test.skipIf(QUICK)('every payload shape works without Blotter, and none with it', async () => {
  const way = MENTION_ATTACKS.find(({ name }) => name === 'a stored mention');
  const shapes = Object.entries(MARKUP).filter(([shape]) => browser === 'chrome' || shape !== 'svg');
  await expectStopped(rig, rig.url(QUILL_1), { ...way, everyPayload: true, payloads: Object.fromEntries(shapes) });
});
