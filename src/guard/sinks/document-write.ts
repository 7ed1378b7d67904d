/** `document.write`, and the `open` that starts a page anew. */
import { frame } from '../frame/state.ts';
import { convertArguments, textIn } from '../page/arguments.ts';
import { apply, DOCUMENT_NODE, isInert, isLoading, memberOf, nodeTypeOf } from '../page/natives.ts';
import type { Wrap } from '../page/wrap.ts';
import { VIEW_CLASS } from '../patterns/markup.ts';
import { afterInertParse } from '../writes/markup.ts';
import { safePage } from '../writes/pages.ts';
import type { PageWrite } from '../writes/write.ts';
import { endsInView } from '../zones/view-strings.ts';
import { prototypesOf } from './hook.ts';
import type { Hook } from './hook.ts';

/** All that script has written since it opened each document. */
const written = new WeakMap<Document, Pick<PageWrite, 'markup' | 'leftViewOpen'>>();
const NOTHING_YET = { markup: '', leftViewOpen: false };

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
  const isWholePage = !memberOf(parent, 'currentScript') || !isLoading(parent);
  const earlier = (isWholePage && isLoading(parent) && written.get(parent)) || NOTHING_YET;
  const write: PageWrite = { kind: 'page', parent, ...earlier, markup: earlier.markup + chunk, chunk, isWholePage };
  const safe = safePage(write, args[0]);
  if (safe !== undefined && earlier.markup) memberOf(parent, 'open')();
  const result = apply(native, self, safe === undefined ? args : [safe]);
  if (isWholePage && frame.reached.quillPage) {
    const leftViewOpen =
      earlier.leftViewOpen || (VIEW_CLASS.test(write.markup.slice(-chunk.length - 200)) && endsInView(write.markup));
    written.set(parent, { markup: safe ?? write.markup, leftViewOpen });
  }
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
