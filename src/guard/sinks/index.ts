/** Which natives are wrapped, and from when. */
import type { Milestone } from '../frame/state.ts';
import type { Undoing } from '../page/wrap.ts';
import { ATTRIBUTES } from './attributes.ts';
import { blankFrameHooks } from './blank-frames.ts';
import { CALLBACKS, HANDLER_READS, TIMERS, UNSUBSCRIBING } from './callbacks.ts';
import { CODE } from './code.ts';
import { COPIES } from './copies.ts';
import { CREATION } from './creation.ts';
import { DOCUMENT_WRITE } from './document-write.ts';
import { wrapIn } from './hook.ts';
import type { Hook, Realm } from './hook.ts';
import { innerHtmlHooks } from './inner-html.ts';
import type { OnEmptying } from './inner-html.ts';
import { INSERTIONS } from './insertions.ts';
import { PARSERS } from './parsers.ts';
import { READS } from './reads.ts';

/** Insertions cannot wait until something is parked: `view.append(parse(html))` has its `append` in hand by then. */
const PLACING = [...PARSERS, ...DOCUMENT_WRITE, ...INSERTIONS, ...COPIES];
const BUILDING = [...CREATION, ...ATTRIBUTES, ...CODE];

/** Never undone, since the steps would keep the frame alive. When the guard stands down, these pass everything on. */
const wrapBlankFrame = (realm: Realm): void => wrapIn(realm, [...innerHtmlHooks(), ...PLACING, ...BUILDING]);

const FROM_MILESTONE: Record<Milestone, Hook[]> = {
  quillPage: [...BUILDING, ...blankFrameHooks(wrapBlankFrame)],
  quillContent: TIMERS,
  editor: CALLBACKS,
  nodeChanged: READS,
  handlerWrapped: HANDLER_READS,
};

export function wrapAtStart(onEmptying: OnEmptying, undoing: Undoing): void {
  wrapIn(window, [...innerHtmlHooks(onEmptying), ...PLACING], undoing);
}

export function wrapAtMilestone(milestone: Milestone, undoing: Undoing): void {
  // This stays when the guard stands down: the page must still be able to remove the listeners that it added.
  if (milestone === 'editor') wrapIn(window, UNSUBSCRIBING);
  wrapIn(window, FROM_MILESTONE[milestone], undoing);
}
