import { apply } from '../page/natives.ts';
import { wrapMethod } from '../page/wrap.ts';
import { addSource, remember } from '../zones/data.ts';
import type { Shield } from './shield.ts';

/** Quill 1 keeps a change as two Deltas, Quill 2 as one. */
type Change = Partial<Record<'delta' | 'undo' | 'redo', unknown>>;

const whenIdle = setTimeout.bind(window);

interface History {
  stack?: Record<'undo' | 'redo', Change[]>;
}

/** Lets provenance ask the editor for its document, and for what has been deleted from it. Typing is not touched. */
export const deltas: Shield = ({ quill }) => {
  const { editor } = quill;
  // `text-change` hands the site the Delta from before a deletion, which the history may never hold.
  let earlier: unknown[] = [];
  wrapMethod(editor, 'update', (original, self, args) => {
    const before = editor.delta;
    const change = apply(original, self, args);
    const wasTyped = (args[1] as unknown[] | undefined)?.length && editor.delta.ops.length >= before.ops.length;
    if (!wasTyped) earlier = [before, ...earlier.slice(0, 3)];
    return change;
  });
  addSource(quill, () => {
    const { undo = [], redo = [] } = (quill.theme.modules.history as History | undefined)?.stack ?? {};
    return [editor.delta, ...earlier, ...[...undo, ...redo].map((change) => change.delta ?? change.undo)];
  });
  // A site empties its editor when a message is sent, shows the message later, and may clear the history too.
  wrapMethod(editor, 'deleteText', (original, self, args) => {
    const { delta } = editor;
    // It is still among the earlier ones, so reading it can wait until the page has been drawn.
    if (args[0] === 0 && Number(args[1]) > 1) whenIdle(() => remember(delta, true));
    return apply(original, self, args);
  });
};
