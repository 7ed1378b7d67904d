/** A string that holds a view, such as `<h1>…</h1><div class="ql-editor">${post}</div>`. Data can close the view's tag. */
import type { Part } from '../filter/part.ts';
import { contentOf } from '../filter/tree.ts';
import { runsByItself } from '../filter/triggers.ts';
import { ATTRIBUTE, SCRIPT_OR_START_TAG, VIEW_CLASS } from '../patterns/markup.ts';
import { fold } from './fold.ts';
import { park, parkingOf } from './parking.ts';
import { viewsIn } from './views.ts';

/** The attributes and scripts that come before the view. Text there may be data, escaped. */
export function headOf(tree: Node, markup: string): Set<string> | undefined {
  const at = markup.search(VIEW_CLASS);
  if (at < 0 || viewsIn(contentOf(tree)).length === 0) return undefined;
  const tags = [...markup.slice(0, at).matchAll(SCRIPT_OR_START_TAG)];
  return new Set(tags.flatMap(([tag, text = '']) => [`=${text}`, ...(tag.match(ATTRIBUTE) ?? [])].map(fold)));
}

/** For nodes that are filtered at once. */
export function noteHead(tree: Node, markup: string): void {
  const head = headOf(tree, markup);
  if (head) park(tree, { head });
}

/** Whether data could have placed this part by closing a view's tag, to run without the reader. */
export function mayFollowView(part: Part): boolean {
  const head = parkingOf(part.element)?.head;
  return head !== undefined && runsByItself(part) && !head.has(fold(`${part.name}=${part.value}`));
}
