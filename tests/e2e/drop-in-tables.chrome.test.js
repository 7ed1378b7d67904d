/** The extension's tables, against the package. */
import { test } from 'vitest';
import {
  EDITOR_ATTACKS,
  MENTION_ATTACKS,
  SITE_ATTACKS,
  VIEW_ATTACKS,
  WHOLE_SITE_ATTACKS,
} from '../lab/attacks/index.js';
import { EDITOR_STACKS, MENTION_STACKS, NO_QUILL, SITE_STACKS } from '../lab/stacks.js';
import { USES } from '../lab/uses/index.js';
import { classic, PROTECTED, QUILL_SITE, useOwnersSite } from './drop-in-site.js';
import { expectPackageStops, expectPackageUnseen } from './expect-drop-in.js';
import { browser } from './rig.js';
import { FULL } from './share.js';

const site = useOwnersSite();

const SAMPLE = 10;

/** A blank frame has no copy of the package. The page's copy stops the payloads there, but names another surface. */
const IN_BLANK_FRAME = "an editor in a blank frame, on the page's Quill";

/** Every row if `BLOTTER_FULL` is set, or else an even sample. Each runs on one of its stacks, taken in turn. */
function sample(rows) {
  const step = FULL ? 1 : Math.ceil(rows.length / SAMPLE);
  return rows
    .filter(({ stacks }, index) => stacks.length > 0 && index % step === 0)
    .map((row, turn) => [row, row.stacks[turn % row.stacks.length]]);
}

const ways = [
  [MENTION_ATTACKS, MENTION_STACKS],
  [EDITOR_ATTACKS, EDITOR_STACKS],
  [SITE_ATTACKS, SITE_STACKS],
  [VIEW_ATTACKS, [NO_QUILL]],
].flatMap(([table, stacks]) =>
  table.map((way) => ({
    ...way,
    unlogged: way.unlogged || way.name === IN_BLANK_FRAME,
    stacks: stacks.filter((stack) => way.on?.(stack, browser) ?? true),
  })),
);

for (const [way, stack] of sample(ways)) {
  test(`on ${stack.name}, the package lets no payload run through ${way.name}`, () =>
    expectPackageStops(site, site.url(stack), way, way.stray ? QUILL_SITE : PROTECTED));
}

for (const way of WHOLE_SITE_ATTACKS.filter((_, index) => FULL || index === 0)) {
  test(`guarding the whole site, the package lets no payload run through ${way.name}`, () =>
    expectPackageStops(site, site.url(NO_QUILL), way, classic('data-whole-site')));
}

for (const [{ name }, stack] of sample(USES)) {
  test(`on ${stack.name}, ${name} is the same with the package`, () =>
    expectPackageUnseen(site, site.url(stack), name, PROTECTED));
}
