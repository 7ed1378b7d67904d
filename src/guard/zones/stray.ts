/**
 * Rule 5, by what it can do. Stray markup is parsed on a Quill page, outside every zone. It is the site's or an
 * attacker's, and nothing says which. So what would run with no press goes, unless it is tame.
 */
import { partsIn } from '../filter/index.ts';
import type { Part } from '../filter/part.ts';
import { isTame } from '../filter/tame/index.ts';
import { needsPress } from '../filter/triggers.ts';
import { frame } from '../frame/state.ts';
import { closest } from '../page/natives.ts';
import { mayRefuseStrings } from '../page/trusted-types.ts';
import { wasSetByScript } from './origin.ts';

const { parseFromString } = DOMParser.prototype;

/** Sign-in pages redirect from `<body onload>`. */
const THE_PAGE_ITSELF = new Set(['html', 'body', 'frameset']);

/** In a sandboxed frame, script acts in nobody's account. */
export const isStrayRuleOn = (): boolean => frame.strayRule && origin !== 'null';

/** For a `srcdoc` in which the rules have found something. */
function runsInItsFrame(page: string): boolean {
  // An inert parser reads `noscript` otherwise than the frame will.
  if (/<noscript/i.test(page) || mayRefuseStrings()) return true;
  const parts = partsIn(parseFromString.call(new DOMParser(), page, 'text/html'), 'script');
  const runs = (part: Part): boolean => part.tag === 'script' || THE_PAGE_ITSELF.has(part.tag) || isStray(part);
  return parts.some((part) => runs(part) && !isTame(part));
}

/** With `<base href="//elsewhere">` in a post, the site's next script would come from there. */
function divertsScripts({ element, tag, value }: Part): boolean {
  if (tag !== 'base' || closest(element, 'head')) return false;
  return URL.canParse(value, location.href) && new URL(value, location.href).origin !== location.origin;
}

export function isStray(part: Part): boolean {
  if (wasSetByScript(part)) return false;
  switch (part.threat) {
    case 'handler':
      return !needsPress(part) && !THE_PAGE_ITSELF.has(part.tag) && !isTame(part);
    case 'script-url':
      return !isTame(part);
    case 'document':
      // A `data:` page has an origin of its own.
      return part.name === 'srcdoc' && runsInItsFrame(part.value);
    case 'takeover':
      return divertsScripts(part);
    default:
      return part.threat === 'disguise';
  }
}
