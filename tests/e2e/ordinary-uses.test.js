import { describe, test } from 'vitest';
import { USES } from '../lab/uses/index.js';
import { expectUnchanged } from './expect-unchanged.js';
import { useRig } from './rig.js';
import { share } from './share.js';

const rig = useRig({ bare: true });

for (const [turn, { name, stacks }] of USES.entries()) {
  describe(name, () => {
    for (const stack of share(stacks, turn))
      test(`is the same with Blotter on ${stack.name}`, () => expectUnchanged(rig, rig.url(stack), name));
  });
}
