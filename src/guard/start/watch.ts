import { watchPointer } from '../box/overlays.ts';
import { findAll, findInstances } from '../discovery/adoption.ts';
import { isEnrolled } from '../discovery/census.ts';
import { alertParent, catchInstance } from '../discovery/construction.ts';
import { disarmContainer } from '../discovery/container.ts';
import { watchServerHtml } from '../discovery/server-html.ts';
import { listenForMilestones, noteCaveat, reach, tellHost } from '../frame/state.ts';
import { holds, memberOf } from '../page/natives.ts';
import { noteQuillWrite } from '../page/trusted-types.ts';
import { attempt } from '../page/values.ts';
import type { Undoing } from '../page/wrap.ts';
import { wrapAtMilestone, wrapAtStart } from '../sinks/index.ts';
import { protect } from './protect.ts';

function adoptEditors(): void {
  const containers = findAll('.ql-container').filter((container) => holds(container, '.ql-editor[contenteditable]'));
  for (const [container, quill] of findInstances(containers)) {
    reach('editor');
    if (quill || !isEnrolled(container)) protect(container, quill);
  }
}

function onEmptying(container: Element, value: unknown, empty: () => void): void {
  reach('editor');
  attempt(() => disarmContainer(container));
  empty();
  noteQuillWrite(value);
  catchInstance(container, (quill) => {
    // With no instance and no root, the page only emptied a container. With a root, the editor got past the traps.
    const missed = !isEnrolled(container) && holds(container, '.ql-editor') && container instanceof Element;
    if (quill || missed) protect(container, quill);
  });
  attempt(() => alertParent(container, value));
}

/** Guards this frame until that is undone. */
export function watchFrame(undoing: Undoing): void {
  wrapAtStart(onEmptying, undoing);
  const watchWholeParse = watchServerHtml(undoing);
  undoing.push(
    listenForMilestones((milestone) => {
      wrapAtMilestone(milestone, undoing);
      if (milestone === 'quillContent') tellHost({ type: 'quill-seen' });
      if (milestone !== 'quillPage') return;
      watchWholeParse();
      undoing.push(watchPointer());
      tellHost({ type: 'quill-page' });
    }),
  );
  // Content means that the guard came late: on installation, or when the site was switched on.
  if (!memberOf(document, 'body')?.firstChild) return;
  noteCaveat('late');
  attempt(adoptEditors);
}
