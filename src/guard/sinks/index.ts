/** Which natives are wrapped, and from when. */
import type { Milestone } from '../frame/state.ts';
import type { Undoing } from '../page/wrap.ts';
import { ATTRIBUTE_REMOVAL, COMMON_ATTRIBUTES, OTHER_ATTRIBUTES } from './attributes.ts';
import { blankFrameHooks } from './blank-frames.ts';
import { CALLBACKS, HANDLER_READS, TIMERS, UNSUBSCRIBING } from './callbacks.ts';
import { OTHER_CODE, SCRIPT_TEXT } from './code.ts';
import { COPIES, TRANSFORMS } from './copies.ts';
import { CREATION } from './creation.ts';
import { DOCUMENT_WRITE } from './document-write.ts';
import { wrapIn } from './hook.ts';
import type { Hook, Realm } from './hook.ts';
import { innerHtmlHooks } from './inner-html.ts';
import type { OnEmptying } from './inner-html.ts';
import { INSERTIONS } from './insertions.ts';
import { PARSERS } from './parsers.ts';
import { READS } from './reads.ts';

/**
 * These cannot wait for a sign of Quill. `view.append(parse(html))` has its `append` in hand before anything is parked,
 * and a view that is built as elements gets its class last.
 */
const FROM_THE_START = [...PARSERS, ...DOCUMENT_WRITE, ...INSERTIONS, ...COPIES, ...COMMON_ATTRIBUTES, ...SCRIPT_TEXT];
const RARE_SINKS = [...OTHER_ATTRIBUTES, ...OTHER_CODE];

/** Never undone, since the steps would keep the frame alive. When the guard stands down, these pass everything on. */
const wrapBlankFrame = (realm: Realm): void =>
  wrapIn(realm, [...innerHtmlHooks(), ...FROM_THE_START, ...RARE_SINKS, ...CREATION, ...ATTRIBUTE_REMOVAL]);

const FROM_MILESTONE: Record<Milestone, Hook[]> = {
  quillPage: [...RARE_SINKS, ...blankFrameHooks(wrapBlankFrame)],
  quillContent: [...CREATION, ...TIMERS],
  editor: [...CALLBACKS, ...TRANSFORMS],
  nodeChanged: [...READS, ...ATTRIBUTE_REMOVAL],
  handlerWrapped: HANDLER_READS,
};

export function wrapAtStart(onEmptying: OnEmptying, undoing: Undoing): void {
  wrapIn(window, [...innerHtmlHooks(onEmptying), ...FROM_THE_START], undoing);
}

export function wrapAtMilestone(milestone: Milestone, undoing: Undoing): void {
  // This stays when the guard stands down: the page must still be able to remove the listeners that it added.
  if (milestone === 'editor') wrapIn(window, UNSUBSCRIBING);
  wrapIn(window, FROM_MILESTONE[milestone], undoing);
}
