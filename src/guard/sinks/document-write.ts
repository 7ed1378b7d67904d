/** `document.write`, and the `open` that starts a page anew. */
import { frame } from '../frame/state.ts';
import { convertArguments, textIn } from '../page/arguments.ts';
import { apply, DOCUMENT_NODE, isInert, nodeTypeOf } from '../page/natives.ts';
import type { Wrap } from '../page/wrap.ts';
import { afterInertParse } from '../writes/markup.ts';
import { safePage } from '../writes/pages.ts';
import { prototypesOf } from './hook.ts';
import type { Hook } from './hook.ts';

/** All that script has written since it opened each document. */
const written = new WeakMap<Document, string>();

const writing: Wrap = (native, self, args) => {
  if (nodeTypeOf(self) !== DOCUMENT_NODE) return apply(native, self, args);
  const parent = self as Document;
  convertArguments({ native, self, args }, args.length);
  const chunk = args.map((_, at) => textIn(args, at)).join('');
  if (isInert(parent)) {
    apply(native, self, args);
    return afterInertParse({ kind: 'inert', parent, markup: chunk });
  }

  // While a document loads, its own scripts write into the server's markup. Otherwise a write starts a new page.
  const isLoading = parent.readyState === 'loading';
  const isWholePage = !parent.currentScript || !isLoading;
  const earlier = isWholePage && isLoading ? (written.get(parent) ?? '') : '';
  const safe = safePage({ kind: 'page', parent, markup: earlier + chunk, chunk, isWholePage });
  if (safe !== undefined && earlier) parent.open();
  const result = apply(native, self, safe === undefined ? args : [safe]);
  if (isWholePage && frame.reached.quillPage) written.set(parent, safe ?? earlier + chunk);
  return result;
};

const opening: Wrap = (native, self, args) => {
  const result = apply(native, self, args);
  // With three arguments, it opens a window.
  if (args.length < 3) written.delete(self as Document);
  return result;
};

export const DOCUMENT_WRITE: Hook[] = [
  { on: prototypesOf('Document'), methods: ['write', 'writeln'], wrap: writing },
  { on: prototypesOf('Document'), methods: ['open'], wrap: opening },
];
