/** Rule 4, by content: a part that stands in an editor's data is data, wherever it is written. */
import { partsIn } from '../filter/index.ts';
import { elementPart, isLoad } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { parseInertly } from '../filter/stand-in.ts';
import { needsPress, runsByItself } from '../filter/triggers.ts';
import { attributesOf, later, localName, textOf } from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import { someDatum, someValue } from './data.ts';
import type { Datum } from './data.ts';
import { fold } from './fold.ts';
import { currentScope } from './scope.ts';

const STRING_LITERAL = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/gs;
/** `like(2)`, `open('a', this); return false` */
const PLAIN_CALL = /^\s*(?:return )?[\w$]+\((?:[\w\s,.-]|'[\w .-]*')*\)[;\s]*(?:return false;?)?$/;
/** A line of text that would end a string literal and go on as code. */
const BREAKS_OUT = /^[^'"\n]*['"]\s*[)\]}+\-*/;,|&].*$/gm;
/** Each piece of code in a frame's own page, folded, with what comes before it. */
const RUNS = /(on[a-z]{3,}=|javascript:|<script(?:[^>]*src=|[^>]*>))([^<>]+)/g;
/** Shorter code turns up in data by chance. */
const DISTINCTIVE = 8;

/** A button that calls one of the page's functions, or a directive of mere words, as the site's own are. */
export const isSiteLike = (part: Part): boolean =>
  (needsPress(part) && PLAIN_CALL.test(part.value)) ||
  (part.threat === 'directive' && !part.whole && /^[\w\s#:,-]*$/.test(part.value));

/**
 * Whether `code` follows `anchor` somewhere in `data`. Sites cut, highlight and wrap, so the two may part ways: where
 * the data ends, where the site's tag or ellipsis comes in, or at a reference that `fold` doesn't know.
 */
function follows(anchor: string, code: string, data: string, atLeast: number): boolean {
  for (let at = data.indexOf(anchor); at >= 0; at = data.indexOf(anchor, at + 1)) {
    const start = at + anchor.length;
    let same = 0;
    while (same < code.length && code.charCodeAt(same) === data.charCodeAt(start + same)) same++;
    const [inCode, inData] = [code[same], data[start + same]];
    if (!inCode || (!inData && same >= atLeast)) return true;
    if (inData === '&' && /[a-z]/.test(data.charAt(start + same + 1))) return true;
    if (same > 0 && (inCode === '<' || inCode === '…' || code.startsWith('..', same))) return true;
  }
  return false;
}

/** Whether a value was spliced into the site's code, and is more there than the inside of one string. */
function isSplicedIn({ value }: Part, code: string, { raw, folded, kind }: Datum): boolean {
  if (kind === 'value' && !code.includes(folded)) return false;
  const pieces = kind === 'value' ? [folded] : kind === 'text' ? (raw.match(BREAKS_OUT) ?? []).map(fold) : [];
  return pieces.some((piece) => {
    const isTelling = piece.length >= DISTINCTIVE || piece === code || (piece.length > 2 && /['"`;]/.test(raw));
    if (!isTelling || !code.includes(piece) || !(/[(=]/.test(piece) || raw.includes('`'))) return false;
    return fold(value.replace(STRING_LITERAL, (literal) => (fold(literal).includes(piece) ? '' : literal))).includes(
      piece,
    );
  });
}

const startTag = (element: Element): string =>
  [localName(element), ...attributesOf(element).map((pair) => pair.join('='))].join();

/**
 * A document may show the very code of one of the site's buttons, and a name may copy it. The site's button stays if
 * each copy in the data sits, whole, on an element that reads differently.
 */
function isOnOtherElements({ element, name, value }: Part, { raw, folded, kind }: Datum): boolean {
  const look = (found: Element): string => fold(startTag(found) + (kind === 'text' ? textOf(found).slice(0, 3) : ''));
  try {
    const copies = partsIn(parseInertly(raw), 'script').filter(
      (found) => found.name === name && fold(found.value) === fold(value),
    );
    const allFound = copies.length === folded.split(`${name}=${fold(value)}`).length - 1;
    const isWhole = copies.length > 0 && allFound && !startTag(element).includes('<');
    return isWhole && copies.every((copy) => look(copy.element) !== look(element));
  } catch {
    return false;
  }
}

const readFromData = new Set<string>();

/** A page that reads the address of a script in the data may be about to revive it. */
export function noteAddressRead(script: Element): void {
  const part = elementPart(script, 'script', 'script');
  if (!isLoad(part) || !isData(part)) return;
  attempt(() => readFromData.add(part.value).add(new URL(part.value, document.baseURI).href));
  later(() => readFromData.clear());
}

/** Sites load the very library that an embed names, so standing in a `<script>` of the data is not enough. */
function isAddressFromData({ value }: Part): boolean {
  const isStart = (start: string): boolean =>
    Boolean(currentScope()) && /\/\/.|^data:/.test(start) && value.startsWith(start);
  return readFromData.has(value) || someValue((known) => known === value || isStart(known));
}

/** `built` says that script set the part. `certain` leaves out markup that a zone took in, which may be the site's. */
export function isData(part: Part, { built = false, certain = false } = {}): boolean {
  const { tag, name, value, threat } = part;
  if (isLoad(part) && isAddressFromData(part)) return true;
  if (isLoad(part) && built) return false;

  const folded = fold(value);
  const scheme = threat === 'script-url' || threat === 'document' ? /^[a-z]+:/.exec(folded)?.[0] : undefined;
  const anchor = scheme ?? (name ? `${name}=` : '\0');
  const code = folded.slice(scheme?.length);
  const byItself = runsByItself(part);
  const siteLike = isSiteLike(part);
  const mayBeSpliced = threat !== 'overlay' && threat !== 'takeover' && !isLoad(part) && (built || !siteLike);
  const inFrame = name === 'srcdoc' ? [...folded.matchAll(RUNS)] : [];
  // An element's text follows its start tag.
  const startTags = !name && new RegExp(`<${tag}[^>]*>`, 'g');

  return someDatum((datum) => {
    const { kind, folded: data } = datum;
    if (kind === 'html' && (certain || siteLike)) return false;
    for (const [, start = '', rest = ''] of inFrame) if (follows(start, rest, data, 1)) return true;
    const holdsTag = !part.whole || data.includes(`<${tag}`);
    if (part.whole && !value) return holdsTag;
    if (holdsTag && follows(anchor, code, startTags ? data.replace(startTags, '\0') : data, byItself && name ? 0 : 1)) {
      return !siteLike || !isOnOtherElements(part, datum);
    }
    // Two values may each hold half of a handler's name. And a script's text needs no name at all.
    const standsBare = (!name || (byItself && kind === 'value')) && code.length >= DISTINCTIVE;
    return mayBeSpliced && ((standsBare && data.includes(code)) || isSplicedIn(part, code, datum));
  });
}
