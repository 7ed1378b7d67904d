/** Carries out a write whose place is not known yet. See `zones/parking.ts`. */
import { hidesScript } from '../filter/scan.ts';
import { noteLiveScripts } from '../filter/scripts.ts';
import { contentOf } from '../filter/tree.ts';
import { frame, reach } from '../frame/state.ts';
import { apply, isInert, isTag } from '../page/natives.ts';
import { noteFilled, park, parkHolder, parkingOf } from '../zones/parking.ts';
import type { Parking } from '../zones/parking.ts';
import { noticeQuillPage } from '../zones/quill-page.ts';
import { currentScope } from '../zones/scope.ts';
import { sitesPartsOf } from '../zones/view-strings.ts';
import { lookAgain, whenScriptEnds } from './look-again.ts';
import { afterPausing, matchLiveParse, pause } from './pause.ts';
import { addedBy, placeParsed, rehearse } from './rehearse.ts';
import type { InertWrite, MarkupWrite } from './write.ts';

/** For what a parser has put into a template or a document of its own. */
export function parkInert({ parent, markup }: Pick<InertWrite, 'parent' | 'markup'>, paused: boolean): void {
  if (paused) noticeQuillPage();
  // A page that reads a script's address may be about to run it.
  if (frame.reached.quillPage && /<script/i.test(markup)) reach('nodeChanged');
  const template = isTag(parent, 'template') && !currentScope() ? parent : undefined;
  park(contentOf(parent), { paused, template, sitesParts: sitesPartsOf(parent, markup) });
}

/** Makes the page's call, unless its nodes have to come from a rehearsal. */
export function parseOffPage(write: MarkupWrite, paused: boolean): unknown {
  const { markup, parser } = write;
  // Chromium's inert parser misreads `noscript`, and no filter can see into a declarative shadow root.
  const mustRehearse = paused && (parser.effect === 'returns' || /<noscript/i.test(markup));
  if (mustRehearse && parser.effect === 'returns') return rehearse(write).tree;
  if (mustRehearse || (hidesScript(markup) && noticeQuillPage())) return placeParsed(write, rehearse(write).tree);
  return apply(write.native, write.self, write.args);
}

/** Marks what a write has put into `holder`: its `added` elements, or else all of its children. */
function parkNodes(holder: Node, added: Element[] | undefined, paused: boolean, sitesParts?: Set<string>): void {
  const write = { ended: false };
  const parking: Parking = { paused: paused && isInert(holder), write, sitesParts };
  if (!paused) whenScriptEnds(() => (write.ended = true));
  parkHolder(holder, parking.paused);
  for (const root of added ?? [holder]) {
    park(root, parking);
    lookAgain(root, added ? 'node' : 'children');
    if (parking.paused) matchLiveParse(root);
  }
}

/** `createContextualFragment` */
function parkReturned({ parent, markup }: MarkupWrite, paused: boolean, parse: () => unknown): Node {
  const nodes = parse() as Node;
  if (paused) afterPausing(nodes);
  parkNodes(nodes, undefined, paused, isInert(parent) ? sitesPartsOf(nodes, markup) : undefined);
  noteLiveScripts(nodes);
  return nodes;
}

/** An element of the page's own document that is not attached. */
function parkDetached(write: MarkupWrite, paused: boolean, parse: () => unknown): unknown {
  const added = addedBy(write);
  if (paused) pause(write.parent);
  const result = parse();
  if (!added) noteFilled(write.parent);
  parkNodes(write.parent, added?.(), paused);
  return result;
}

/** `parse` makes the nodes, and returns what the page's call would. */
export function parkMarkup(write: MarkupWrite, paused: boolean, parse: () => unknown): unknown {
  if (paused) noticeQuillPage();
  if (write.parser.effect === 'returns') return parkReturned(write, paused, parse);
  if (!isInert(write.parent) || parkingOf(write.parent)?.paused) return parkDetached(write, paused, parse);
  const result = apply(write.native, write.self, write.args);
  parkInert(write, paused);
  return result;
}
