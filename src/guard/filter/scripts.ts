/** A script that `innerHTML` parsed never runs, however it is moved or cloned. One that was made otherwise does. */
import {
  attributeOf,
  documentOf,
  insertBefore,
  isOffPage,
  nextSibling,
  parentNode,
  queryAll,
  remove,
} from '../page/natives.ts';
import { JQUERY_MARK } from '../patterns/attributes.ts';
import { inertTwin } from './stand-in.ts';

const live = new WeakSet<Node>();
const dead = new WeakSet<Node>();

export function noteLiveScript(script: Node): void {
  live.add(script);
}

export const noteLiveScripts = (root: Node): void => queryAll(root, 'script').forEach(noteLiveScript);

export const isKnownDead = (script: Node): boolean => dead.has(script);

/** jQuery runs the text of every script that it has just put into the page, dead or not. */
export const willRun = (script: Element, entersPage: boolean): boolean =>
  (live.has(script) && isOffPage(script)) || (entersPage && JQUERY_MARK.test(attributeOf(script, 'type')));

/**
 * Makes sure that a script of unknown making is dead, and leaves it as it reads. A script starts at most once, and
 * being connected to an inert document counts as that start.
 */
export function keepDead(script: Element, parsed: boolean): void {
  if (!parsed && !dead.has(script) && isOffPage(script)) {
    const [parent, next] = [parentNode(script), nextSibling(script)];
    const inert = inertTwin(documentOf(script)).implementation.createHTMLDocument('');
    insertBefore(inert.body, script, null);
    if (parent) insertBefore(parent, script, next);
    else remove(script);
  }
  dead.add(script);
}
