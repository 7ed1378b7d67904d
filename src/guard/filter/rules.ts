/** What is removed, and why. The rules go by name alone, so they hold in whichever namespace a parser puts a tag. */
import type { Threat } from '../../model/finding.ts';
import { getAttribute, isInert } from '../natives.ts';
import { handlerThreat, isHandler, isSiteLiteral } from './handlers.ts';
import { isUrlAttribute, urlThreat } from './urls.ts';
import type { Policy } from './verdict.ts';

/** jQuery puts `true/` or `false/` before a script's type while it inserts it. */
const DATA_BLOCK = /^(?:true\/|false\/)?(?:application\/(?:ld\+)?json|math\/tex(?:; ?mode=display)?)$/;
/** Word's and Excel's pointers to their side files. No browser knows them. */
const OFFICE_LINK = /^(?:file-list|main-file|preview|colorschememapping|datastoreitem|[a-z-]+data)$/i;
const ANIMATED_URL = /^\s*(?:on|(?:\w+:)?href|src)/i;
/** Their `name` becomes a member of `document`; so does the `id` of a named `img`. */
const NAMES_ITSELF_ON_DOCUMENT = /^(?:img|image|form|iframe)$/;

const read = (element: Element, name: string): string => getAttribute(element, name) ?? '';

/** `tag` and attribute names are in lower case throughout. */
export function elementThreat(element: Element, tag: string, { level }: Policy): Threat | undefined {
  switch (tag) {
    case 'script':
      return DATA_BLOCK.test(read(element, 'type')) ? undefined : 'script';
    case 'object':
    case 'embed':
      return 'plugin';
    case 'base':
      return 'takeover';
    case 'link':
      return OFFICE_LINK.test(read(element, 'rel')) ? undefined : 'takeover';
    case 'meta':
      return /refresh|policy|default-style/i.test(read(element, 'http-equiv')) ? 'takeover' : undefined;
    case 'animate':
    case 'set':
      return ANIMATED_URL.test(read(element, 'attributeName')) ? 'script-url' : undefined;
  }
  if (level === 'document') return undefined;
  switch (tag) {
    case 'iframe':
    case 'frame':
    case 'fencedframe':
      return 'frame';
    case 'form':
      return 'form';
    case 'style':
      return 'style';
    case 'dialog':
      return 'overlay';
  }
  return undefined;
}

/** Lets callers skip reading the values of most attributes. */
export function mayBeThreat(name: string): boolean {
  switch (name) {
    case 'srcdoc':
    case 'patchsrc':
    case 'name':
    case 'id':
    case 'form':
    case 'popover':
    case 'style':
      return true;
    default:
      return name.startsWith('on') || isUrlAttribute(name);
  }
}

/** `parsed` is false for an attribute that script set, or that has been through the filter before. */
export function attributeThreat(
  element: Element,
  tag: string,
  name: string,
  value: string,
  policy: Policy,
  parsed: boolean,
): Threat | undefined {
  switch (name) {
    case 'srcdoc':
      return 'document';
    case 'patchsrc':
      return 'takeover';
    case 'name':
    case 'id':
      return shadowsDocument(element, tag, name, value) ? 'takeover' : undefined;
    case 'form':
      return policy.level === 'document' ? undefined : 'form';
    case 'popover':
      return policy.level === 'document' ? undefined : 'overlay';
    case 'style':
      return policy.level !== 'document' && isOverlay(element, value, policy) ? 'overlay' : undefined;
  }
  if (isUrlAttribute(name)) {
    const threat = urlThreat(value, tag);
    const isAttachment = threat === 'document' && tag === 'a' && getAttribute(element, 'download') !== null;
    return isAttachment ? undefined : threat;
  }
  return isHandler(element, name, value) ? handlerThreat(name, value, policy, parsed) : undefined;
}

function shadowsDocument(element: Element, tag: string, name: string, value: string): boolean {
  if (!NAMES_ITSELF_ON_DOCUMENT.test(tag) || (name === 'id' && !getAttribute(element, 'name'))) return false;
  return value in Document.prototype || value === 'location';
}

function isOverlay(element: Element, style: string, policy: Policy): boolean {
  if (!/position|\\/i.test(style)) return false;
  // The browser's own reading sees through escapes and comments. A function, such as var(), could give anything.
  const position = (element as Partial<HTMLElement>).style?.position ?? '';
  if (!/absolute|fixed|\(/.test(position)) return false;
  // A status dot on an avatar, placed by the site's script or template. A copy gains no more than a borrowed class.
  return position !== 'absolute' || (isInert(element) && !isSiteLiteral('style', style, policy));
}
