/** Carries out a write whose place is not known yet. See `zones/parking.ts`. */
import { hidesScript } from '../filter/scan.ts';
import { noteLiveScripts } from '../filter/scripts.ts';
import { contentOf } from '../filter/tree.ts';
import { frame, reach } from '../frame/state.ts';
import { apply, isInert } from '../page/natives.ts';
import { filled, park, parkHolder, parkingOf } from '../zones/parking.ts';
import type { Parking } from '../zones/parking.ts';
import { noticeQuillPage } from '../zones/quill-page.ts';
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
  park(contentOf(parent), { paused, sitesParts: sitesPartsOf(parent, markup) });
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

/** `parse` makes the nodes, and returns what the page's call would. */
export function parkMarkup(write: MarkupWrite, paused: boolean, parse: () => unknown): unknown {
  const { parent, markup, parser } = write;
  const [added, wasInert, returns] = [addedBy(write), isInert(parent), parser.effect === 'returns'];
  if (wasInert && !returns && !parkingOf(parent)?.paused) {
    const result = apply(write.native, write.self, write.args);
    parkInert(write, paused);
    return result;
  }

  if (paused) noticeQuillPage();
  if (paused && !returns) pause(parent);
  const result = parse();
  const holder = returns ? (result as Node) : parent;
  const written = { ended: false };
  const sitesParts = wasInert && returns ? sitesPartsOf(holder, markup) : undefined;
  const parking: Parking = { paused: paused && isInert(holder), write: written, sitesParts };

  if (!paused) whenScriptEnds(() => (written.ended = true));
  else if (returns) afterPausing(holder);
  if (parser.effect === 'replaces') filled.add(holder);
  parkHolder(holder, parking.paused);
  for (const root of added?.() ?? [holder]) {
    park(root, parking);
    lookAgain(root, root === holder ? 'children' : 'node');
    if (returns) noteLiveScripts(root);
    if (parking.paused) matchLiveParse(root);
  }
  return result;
}
