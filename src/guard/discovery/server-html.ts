/**
 * The server's HTML passes no sink, so it is watched while it is parsed. That is best effort: an observer is in time for
 * images, frames and scripts, but a post that closes its view can add a script that reads like the site's own.
 */
import { noteCaveat, reach } from '../frame/state.ts';
import {
  above,
  addListener,
  attributeOf,
  contains,
  isConnected,
  isElement,
  isLoading,
  memberOf,
  queryAll,
  removeListener,
  upFrom,
} from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import type { Undoing } from '../page/wrap.ts';
import { QUILL_FILE, URL_HOST } from '../patterns/urls.ts';
import { inspect } from '../writes/clean.ts';
import { wasWrittenByScript, watchStyles } from '../writes/look-again.ts';
import { afterServing } from '../writes/served.ts';
import { wasBuilt } from '../zones/claims.ts';
import { isQuillPage } from '../zones/quill-page.ts';
import { isStrayRuleOn } from '../zones/stray.ts';
import { ZONES } from '../zones/table.ts';
import { viewsIn } from '../zones/views.ts';
import { holdsScript } from './views.ts';

/** Quill's style sheet or script, named in the `head`. */
function headNamesQuill(): boolean {
  const loads = queryAll(
    memberOf(document, 'head') ?? new Text(),
    'script[src],link[rel~=stylesheet],link[rel$=preload]',
  );
  const pathOf = (url: string): string => url.replace(URL_HOST, '');
  return loads.some((load) => QUILL_FILE.test(pathOf(attributeOf(load, 'src') || attributeOf(load, 'href'))));
}

/** The outermost of the elements that were added. Whatever was added below them is looked at with them. */
function rootsOf(records: MutationRecord[]): Element[] {
  const roots: Element[] = [];
  for (const record of records) {
    const last = roots.at(-1);
    if (last && contains(last, record.target)) continue;
    for (const node of record.addedNodes) if (isElement(node)) roots.push(node);
  }
  return roots;
}

/**
 * Watches until the parse ends. On a page with no sign of Quill it hears only of `head` and `body`, and stops at `body`.
 * Returns the function that widens it to the whole page, for when a sign comes.
 */
export function watchServerHtml(undoing: Undoing): () => void {
  const observer = new MutationObserver(look);
  const shadowRoots = new WeakSet<Node>();
  let isWide = false;

  function guard(root: Node): void {
    // A declarative shadow root is no part of its host's tree. A closed one cannot be found.
    for (const { shadowRoot } of [...upFrom(root), ...queryAll(root, '*')] as Partial<Element>[]) {
      if (!shadowRoot || shadowRoots.has(shadowRoot)) continue;
      shadowRoots.add(shadowRoot);
      observer.observe(shadowRoot, { childList: true, subtree: true });
      guard(shadowRoot);
    }
    const parent = above(root);
    if (parent && isConnected(root)) attempt(() => afterServing({ kind: 'served', node: root, parent }));
  }

  function look(records: MutationRecord[]): void {
    if (isWide) return rootsOf(records).forEach(guard);
    const body = memberOf(document, 'body');
    if (!body) return;
    if (!headNamesQuill() && !isQuillPage()) return stop();
    // The parser has gone on into the body, but nothing in there has had its turn to run.
    reach('quillPage');
    guard(body);
  }

  /** Chromium fires the `load` of a blank frame, and of an inner `svg`, before any observer hears of them. */
  const lookNow = (): void => look(observer.takeRecords());

  function stop(): void {
    isWide = false;
    observer.disconnect();
    removeListener(document, 'load', lookNow, true);
  }

  function start(target: Node, subtree: boolean): void {
    observer.observe(target, { childList: true, subtree });
    addListener(document, 'load', lookNow, true);
  }

  function onParsed(): void {
    if (isWide) lookNow();
    stop();
    attempt(noteServedViews);
  }

  if (!isLoading(document)) return () => undefined;
  addListener(document, 'readystatechange', onParsed, { once: true });
  undoing.push(stop, () => removeListener(document, 'readystatechange', onParsed));
  const html = memberOf(document, 'documentElement');
  if (isStrayRuleOn() && html && !memberOf(document, 'body')) start(html, false);
  return () => {
    if (isWide || !isLoading(document) || !isStrayRuleOn()) return;
    isWide = true;
    start(document, true);
  };
}

/** When the parse ends. A view that no script has written came from the server, whether or not it was watched. */
function noteServedViews(): void {
  for (const view of viewsIn(document)) {
    reach('quillContent');
    if (wasWrittenByScript(view) || wasBuilt(view)) continue;
    noteCaveat('fromServer');
    if (!isStrayRuleOn()) continue;
    // Where there was no watch, what needs a press can still be stopped.
    if (holdsScript(view)) noteCaveat('mayHaveRun');
    inspect(view, ZONES.view, { extent: 'children', timing: 'any-time' });
    watchStyles(view);
  }
}
