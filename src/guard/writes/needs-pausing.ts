/** For `decide`: whether markup that is parked would run even off the page, as `<img src=x onerror=…>` does. */
import { partsIn } from '../filter/index.ts';
import { mayRunUnattached, mayRunWhileParsing } from '../filter/scan.ts';
import { runsByItself } from '../filter/triggers.ts';
import { getRootNode, holds, isInert, localName, rootOf } from '../page/natives.ts';
import { hasDefaultPolicy } from '../page/trusted-types.ts';
import { parkingOf } from '../zones/parking.ts';
import { isQuillPage } from '../zones/quill-page.ts';
import { rehearse } from './rehearse.ts';
import type { InertWrite, MarkupWrite } from './write.ts';

const runsUnattached = (tree: Node): boolean =>
  holds(tree, 'noscript') || partsIn(tree, 'script').some((part) => part.threat === 'handler' && runsByItself(part));

/** Its constructor may be running, and the browser refuses an element that changes documents in there. */
export function isInLoneComponent(node: Node): boolean {
  const { host } = getRootNode(node) as Partial<ShadowRoot>;
  return host === rootOf(node) && localName(host).includes('-') && !isInert(host);
}

export function needsPausing(write: MarkupWrite): boolean {
  const { parent, markup, parser } = write;
  if (parser.effect !== 'returns') {
    if (isInert(parent) && parkingOf(parent)?.paused) return true;
    if (isInLoneComponent(parent)) return false;
  }
  if (!mayRunUnattached(markup) || !(isQuillPage() || mayRunWhileParsing(markup))) return false;
  // The page can feel a pause, so the scan's word is not enough. But a second parse would call a default policy twice.
  return hasDefaultPolicy() || runsUnattached(rehearse(write).tree);
}

/** The same for nodes that are inert already, and would run once they are taken out. */
export const needsPausingOnceOut = ({ parent, markup }: InertWrite): boolean =>
  parkingOf(parent)?.paused || (mayRunUnattached(markup) && isQuillPage() && runsUnattached(parent));
