/** What a container holds when Quill starts on it. The browser has parsed that already, and Quill has read it. */
import { partsIn } from '../filter/index.ts';
import { asIfLive } from '../filter/noscript.ts';
import { hasOriginal, originalOf } from '../filter/originals.ts';
import type { Part } from '../filter/part.ts';
import { isScriptType } from '../filter/rules.ts';
import { isKnownDead } from '../filter/scripts.ts';
import { report } from '../frame/report.ts';
import { noteCaveat } from '../frame/state.ts';
import {
  attributeOf,
  firstChild,
  firstElementChild,
  innerHTML,
  isConnected,
  memberOf,
  outerHTML,
  queryAll,
  textOf,
} from '../page/natives.ts';
import { inspect } from '../writes/clean.ts';
import { wasJustWritten, wasWrittenByScript } from '../writes/look-again.ts';
import { wasBuilt } from '../zones/claims.ts';
import { isExcused } from '../zones/policy.ts';
import { isSiteLike } from '../zones/provenance.ts';
import { ZONES } from '../zones/table.ts';
import { isEnrolled } from './census.ts';

interface StartingHtml {
  /** As Quill has read it, and as it was before the filter saw it. */
  read: string;
  original: string;
}

const starting = new WeakMap<Element, StartingHtml>();

/** Once: the constructor converts it straight away. */
export function takeStartingHtml(container: Element): StartingHtml | undefined {
  const found = starting.get(container);
  starting.delete(container);
  return found;
}

/** Saved HTML holds the buttons of the site's blots. Quill is about to throw them away. */
const matters = (part: Part): boolean => !isSiteLike(part) && !isExcused(part);

/** A post that starts by closing the container leaves it empty, with a script after it. */
function isFollowedByScript(container: Element): boolean {
  const follows = (script: Element): boolean =>
    script !== memberOf(document, 'currentScript') &&
    isScriptType(attributeOf(script, 'type')) &&
    container.compareDocumentPosition(script) === Node.DOCUMENT_POSITION_FOLLOWING;
  return memberOf(document, 'readyState') !== 'complete' && queryAll(document, 'script:not([src])').some(follows);
}

function mayBeFromServer(container: Element): boolean {
  if (!isConnected(container) || wasBuilt(container) || isEnrolled(container) || wasWrittenByScript(container))
    return false;
  return firstElementChild(container) !== null || textOf(container).trim() !== '' || isFollowedByScript(container);
}

/** Call before the container is emptied. An image in it would go on loading, and fire, after that. */
export function disarmContainer(container: Element): void {
  if (mayBeFromServer(container)) noteCaveat('fromServer');
  if (!firstChild(container)) return;
  const parts = partsIn(container, 'script').filter(matters);
  const wasFiltered = hasOriginal(container);
  if (parts.length === 0 && !wasFiltered) return;
  const read = innerHTML(container).trim();
  const original = wasFiltered ? asIfLive(innerHTML(originalOf(container))).trim() : read;
  starting.set(container, { read, original });

  const fresh = wasJustWritten(container);
  const ran = parts.filter(
    ({ tag, element }) => tag === 'script' && !fresh && isConnected(element) && !isKnownDead(element),
  );
  if (ran[0])
    report(
      'html-in',
      ran.map((part) => ({ ...part, threat: 'too-late' })),
      outerHTML(ran[0].element),
      false,
    );
  inspect(container, ZONES.container, { extent: 'children', timing: fresh ? 'just-written' : 'any-time' });
}
