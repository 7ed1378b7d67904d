/** The data that this frame's editors have handled: asked for when it is needed, and else kept in a bounded memory. */
import { mayAct } from '../filter/scan.ts';
import { nodeTypeOf, ownKeys, parseJson, stringify } from '../page/natives.ts';
import { attempt, isObject, isString } from '../page/values.ts';
import { weakList } from '../page/weak-list.ts';
import { fold } from './fold.ts';
import { currentInputs } from './scope.ts';

export interface Datum {
  raw: string;
  folded: string;
  /** `text` is a document's running text, `value` any other string. `html` is a part of markup that a zone took in. */
  kind: 'text' | 'value' | 'html';
}

interface Holdings {
  values: string[];
  /** Those that could give markup or code a part. */
  sharp: Datum[];
}

const MAX_REMEMBERED = 1000;
const MAX_CHARACTERS = 150_000;
const MAX_DEPTH = 8;
const SHARP_VALUE = /[<`(]|["'\s/][\w:@-]+\s*=|&[#\w]+;|%3c|^\W*[jv][a-z\s]*:/i;
const SHARP_TEXT = /<[a-z]|\bon[a-z]{3,}\s*=|&[#\w]+;|t\s*:(?<=s\s*c\s*r\s*i\s*p\s*t\s*:)|\w[(`]/i;

const isPicture = (value: string): boolean => value.length > 100 && /^data:image\/\w+;base64,[\w+/=]*$/.test(value);
/** A slice keeps the whole of its string alive, and the result of `replace` all of its pieces. */
const compact = (text: string): string => parseJson(stringify(text)) as string;
const datum = (raw: string, kind: Datum['kind']): Datum => ({ raw, folded: compact(fold(raw)), kind });
const opsOf = (value: object): unknown => (value as { ops?: unknown }).ops;

/** Blots, editors, nodes and events lead on to the whole page. */
const isMachinery = (value: object): boolean =>
  nodeTypeOf(value) > 0 || ['domNode', 'emitter', 'quill', 'isTrusted', 'jquery', 'buffer'].some((key) => key in value);

function holdingsOf(root: unknown, withDeltas: boolean): Holdings {
  const values: string[] = [];
  const seen = new Set<object>();
  let text = '';
  const collect = (value: unknown, depth: number): void => {
    if (isString(value) && !isPicture(value)) values.push(value);
    if (!isObject(value) || depth > MAX_DEPTH) return;
    // The top of plain data is most of it, and needs no check for circles: the depth is bounded.
    if (depth > 3 || (value.constructor !== Object && !Array.isArray(value))) {
      if (seen.has(value) || isMachinery(value)) return;
      seen.add(value);
    }
    if (!withDeltas && opsOf(value)) return;
    for (const key of ownKeys(value)) {
      const inner = (value as Record<string, unknown>)[key];
      // Formats cut a line's text into pieces.
      if (key === 'insert' && isString(inner)) text += inner;
      else collect(inner, depth + 1);
    }
  };
  attempt(() => collect(root, 0));
  const sharp = values.filter((value) => SHARP_VALUE.test(value)).map((value) => datum(value, 'value'));
  return { values, sharp: SHARP_TEXT.test(text) ? [...sharp, datum(text, 'text')] : sharp };
}

const cache = new WeakMap<object, [size: number, Holdings]>();

/** A Delta or a list is read once, unless it grows. */
function cached(value: unknown): Holdings {
  const list = isObject(value) && (opsOf(value) ?? value);
  if (!Array.isArray(list)) return holdingsOf(value, true);
  if (cache.get(list)?.[0] !== list.length) cache.set(list, [list.length, holdingsOf(list, true)]);
  return (cache.get(list) as [number, Holdings])[1];
}

type Source = () => unknown[];

const sources = weakList<Source>();
const sourceOwners = new WeakMap<object, Source>();

/** `read` gives the Deltas or lists that `owner` holds now. It lives as long as `owner`. */
export function addSource(owner: object, read: Source): void {
  sourceOwners.set(owner, read);
  sources.add(read);
}

function holdings(): Holdings[] {
  const held: Holdings[] = [];
  const take = (values: unknown[]): void => values.forEach((value) => value && held.push(cached(value)));
  currentInputs().forEach(take);
  for (const read of sources.alive()) attempt(() => take(read()));
  return held;
}

/** Oldest first. */
const memory = new Map<string, Datum>();
let characters = 0;

function store(given: string, kind: Datum['kind']): void {
  // Padding must not push a payload out. `&cut` matches whatever follows, as an unknown reference does.
  const short = given.length > 2000 ? given.replace(/([^<>]{400})[^<>=]{50,}/g, '$1&cut') : given;
  const raw = compact(short.slice(0, MAX_CHARACTERS / 2));
  const known = memory.get(raw);
  if (!memory.delete(raw)) characters += raw.length;
  memory.set(raw, known && (known.kind === kind || kind === 'html') ? known : datum(raw, kind));
  for (const oldest of memory.keys()) {
    if (memory.size <= MAX_REMEMBERED && characters <= MAX_CHARACTERS) break;
    memory.delete(oldest);
    characters -= oldest.length;
  }
}

export const rememberHtml = (markup: string): void => store(markup, 'html');

/** For data that no editor will be able to answer for later. */
export function remember(value: unknown, withDeltas = false): void {
  const isWorthKeeping = ({ raw, kind }: Datum): boolean => kind === 'value' || mayAct(`<${raw}`);
  for (const found of holdingsOf(value, withDeltas).sharp) if (isWorthKeeping(found)) store(found.raw, found.kind);
}

export const someDatum = (test: (datum: Datum) => boolean): boolean =>
  holdings().some(({ sharp }) => sharp.some(test)) || [...memory.values()].some(test);

export const anyData = (): boolean => memory.size > 0 || someDatum(() => true);

/** Every value, such as an address or a class name, which means nothing until a site gives it a place. */
export const someValue = (test: (value: string) => boolean): boolean =>
  holdings().some(({ values }) => values.some(test)) || [...memory.keys()].some(test);
