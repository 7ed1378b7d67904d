import { describe, expect, test } from 'vitest';
import { EDITOR_ATTACKS, MENTION_ATTACKS, VIEW_ATTACKS } from '../lab/attacks/index.js';
import { MARKUP } from '../lab/payloads.js';
import { EDITOR_STACKS, MENTION_STACKS, NO_QUILL, QUILL_1 } from '../lab/stacks.js';
import { expectStopped } from './expect-stopped.js';
import { browser, useRig } from './rig.js';

const rig = useRig({ bare: true });

/** Every way in runs on every stack. Crossing each of its variants with each shape everywhere takes too long for CI. */
const isThin = ({ name }) => !process.env.BLOTTER_FULL && !['quill-1.3.7', 'quill-2.0.3'].includes(name);

const MATRIX = [
  ...MENTION_STACKS.map((stack) => [stack, MENTION_ATTACKS]),
  ...EDITOR_STACKS.map((stack) => [stack, EDITOR_ATTACKS]),
  [NO_QUILL, VIEW_ATTACKS],
];

for (const [stack, ways] of MATRIX) {
  describe(stack.name, () => {
    for (const way of ways.filter(({ on }) => on?.(stack) ?? true)) {
      test(`no payload runs through ${way.name}`, async ({ task }) => {
        task.meta.payloadsStopped = (await expectStopped(rig, rig.url(stack), way, isThin(stack))).length;
      });
    }
  });
}

test('every payload shape works without Blotter', async () => {
  const ran = await expectStopped(
    rig,
    rig.url(QUILL_1),
    MENTION_ATTACKS.find(({ name }) => name === 'a stored mention'),
  );
  const shapes = Object.keys(MARKUP).filter((shape) => browser === 'chrome' || shape !== 'svg');
  await expect
    .poll(() => rig.bare.tab.evaluate(() => lab.ranSoFar()))
    .toEqual(expect.arrayContaining([...ran, ...shapes.map((shape) => `run/${shape}`)]));
});
