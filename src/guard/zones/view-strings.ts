/**
 * A string that holds a view, such as `<h1>…</h1><div class="ql-editor">${post}</div>`. Data can close the view's tag,
 * so it may lie anywhere after the view's start tag and before the last end tag that could be the view's. What stands
 * outside that stretch is the site's.
 */
import type { Part } from '../filter/part.ts';
import { isTameDirective } from '../filter/tame/directives.ts';
import { tameReachOf } from '../filter/tame/index.ts';
import { contentOf } from '../filter/tree.ts';
import { needsPress, runsByItself } from '../filter/triggers.ts';
import { lower } from '../page/values.ts';
import { HTML_BINDING_IN_TAG } from '../patterns/directives.ts';
import { ATTRIBUTE, SCRIPT_OR_START_TAG, VIEW_CLASS, VIEW_TAG_NAME } from '../patterns/markup.ts';
import { fold } from './fold.ts';
import { park, parkingOf } from './parking.ts';
import { viewsIn } from './views.ts';

/** A view that a framework will fill, as `<div class="ql-editor" x-html="body">`, holds no data yet. */
const opensData = (tag: string): boolean => VIEW_CLASS.test(tag) && !HTML_BINDING_IN_TAG.test(tag);

/** From where to where data may lie. Nothing, if there is no such stretch. */
function stretchOf(markup: string): [start: number, end: number] | undefined {
  const tags = [...markup.matchAll(SCRIPT_OR_START_TAG)];
  const named = markup.search(VIEW_CLASS);
  // Where no plain start tag has the class, there is no telling what kind of element the view is.
  if (!tags.some(({ 0: tag, index }) => index < named && named < index + tag.length)) return [named, Infinity];
  const first = tags.find(([tag]) => opensData(tag));
  if (!first) return undefined;
  // A later view may be of another kind. Whatever the data has made of the tags, it can only make the stretch longer.
  const start = first.index + first[0].length;
  const kinds = new Set([...markup.slice(first.index).matchAll(VIEW_TAG_NAME)].map(([, name = '']) => lower(name)));
  const asLower = markup.replace(/[A-Z]/g, lower);
  const ends = [...kinds].slice(0, 20).map((name) => asLower.lastIndexOf(`</${name}>`));
  const isClosed = kinds.size > 0 && kinds.size <= 20 && ends.every((end) => end >= start);
  return [start, isClosed ? Math.max(...ends) : Infinity];
}

export const endsInView = (markup: string): boolean => stretchOf(markup)?.[1] === Infinity;

/** Each attribute and each script's text, as `name=value`, folded. Text between the tags may be data, escaped. */
const partsWrittenIn = (markup: string): string[] =>
  [...markup.matchAll(SCRIPT_OR_START_TAG)].flatMap(([tag, text = '']) =>
    [`=${text}`, ...(tag.slice(0, tag.length - text.length).match(ATTRIBUTE) ?? [])].map(fold),
  );

/** Nothing, if the markup holds no view with data in it. */
export function sitesPartsOf(tree: Node, markup: string, leftViewOpen = false): Set<string> | undefined {
  const stretch = VIEW_CLASS.test(markup) && viewsIn(contentOf(tree)).length > 0 && stretchOf(markup);
  if (!stretch) return undefined;
  const [head, tail] = [markup.slice(0, stretch[0]), leftViewOpen ? '' : markup.slice(stretch[1])];
  return new Set([...partsWrittenIn(head), ...partsWrittenIn(tail)]);
}

/** For nodes that are filtered at once. */
export function noteSitesParts(tree: Node, markup: string, leftViewOpen = false): void {
  const sitesParts = sitesPartsOf(tree, markup, leftViewOpen);
  if (sitesParts) park(tree, { sitesParts });
}

/** Whether data could have placed this part by closing a view's tag, and it needs no press. */
export function mayFollowView(part: Part): boolean {
  const sitesParts = parkingOf(part.element)?.sitesParts;
  if (!sitesParts || needsPress(part) || sitesParts.has(fold(`${part.name}=${part.value}`))) return false;
  // Hovering, scrolling and focus count as running by itself here.
  if (!runsByItself(part) && part.threat !== 'handler' && part.threat !== 'directive') return false;
  // Data has no claim to call the site's functions. But a print window's script, or a plain condition, gives it nothing.
  return part.threat === 'directive' ? !isTameDirective(part) : (tameReachOf(part) ?? 'site') === 'site';
}
