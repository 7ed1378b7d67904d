import { describe, test } from 'vitest';
import { USES } from '../lab/uses/index.js';
import { expectUnchanged } from './expect-unchanged.js';
import { useRig } from './rig.js';

const rig = useRig({ bare: true });

for (const { name, stacks } of USES) {
  describe(name, () => {
    for (const stack of stacks)
      test(`is the same with Blotter on ${stack.name}`, () => expectUnchanged(rig, rig.url(stack), name));
  });
}
