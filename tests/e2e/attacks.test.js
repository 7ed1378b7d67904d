import { expect, test } from 'vitest';
import { EDITOR_ATTACKS, MENTION_ATTACKS, VIEW_ATTACKS } from '../lab/attacks/index.js';
import { MARKUP } from '../lab/payloads.js';
import { EDITOR_STACKS, MENTION_STACKS, NO_QUILL, QUILL_1 } from '../lab/stacks.js';
import { expectStopped } from './expect-stopped.js';
import { browser, useRig } from './rig.js';
import { FULL, share } from './share.js';

const rig = useRig({ bare: true });

const isThin = ({ name }) => !FULL && !['quill-1.3.7', 'quill-2.0.3'].includes(name);

const MATRIX = [
  [MENTION_ATTACKS, MENTION_STACKS],
  [EDITOR_ATTACKS, EDITOR_STACKS],
  [VIEW_ATTACKS, [NO_QUILL]],
];

for (const [ways, stacks] of MATRIX) {
  for (const [turn, way] of ways.entries()) {
    const affected = stacks.filter((stack) => way.on?.(stack, browser) ?? true);
    for (const stack of share(affected, turn)) {
      test(`on ${stack.name}, no payload runs through ${way.name}`, async ({ task }) => {
        task.meta.payloadsStopped = (await expectStopped(rig, rig.url(stack), way, isThin(stack))).length;
      });
    }
  }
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
