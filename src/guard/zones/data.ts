/** All of this frame's data: what editors hold, what is being rendered, what views show, and what is remembered. */
import { attempt, isObject } from '../page/values.ts';
import { weakList } from '../page/weak-list.ts';
import { holdingsOf, opsOf } from './holdings.ts';
import type { Datum, Holdings } from './holdings.ts';
import { remembered, remembersAnything } from './memory.ts';
import { currentInputs } from './scope.ts';
import { dataInViews } from './view-data.ts';

type Source = () => unknown[];

const sources = weakList<Source>();
const sourceOwners = new WeakMap<object, Source>();

/** `read` gives the Deltas or lists that `owner` holds now. It lives as long as `owner`. */
export function addSource(owner: object, read: Source): void {
  if (sourceOwners.has(owner)) return;
  sourceOwners.set(owner, read);
  sources.add(read);
}

const cache = new WeakMap<object, [size: number, Holdings]>();

/** A Delta, a list or a call's arguments are read once, unless they grow. */
function cached(value: object): Holdings {
  const list = opsOf(value) ?? value;
  const size = Array.isArray(list) ? list.length : NaN;
  const [knownSize, known] = cache.get(list) ?? [];
  if (known && knownSize === size) return known;
  const holdings = holdingsOf(list);
  cache.set(list, [size, holdings]);
  return holdings;
}

const inputHoldings = (): Holdings[] => currentInputs().map(cached);

function sourceHoldings(): Holdings[] {
  const held: unknown[] = [];
  for (const read of sources.alive()) attempt(() => held.push(...read()));
  return held.filter(isObject).map(cached);
}

let merged: { from: WeakRef<Holdings>[]; data: Datum[] } = { from: [], data: [] };

/** An editor's Delta, its earlier ones and its history hold much the same, so each string is compared once. */
function heldData(): Datum[] {
  const holdings = sourceHoldings().filter(({ data }) => data.length > 0);
  const isSame =
    holdings.length === merged.from.length && holdings.every((each, at) => merged.from[at]?.deref() === each);
  if (!isSame) {
    const byText = new Map(holdings.flatMap(({ data }) => data).map((datum) => [datum.kind + datum.raw, datum]));
    merged = { from: holdings.map((each) => new WeakRef(each)), data: [...byText.values()] };
  }
  return merged.data;
}

export const someDatum = (test: (datum: Datum) => boolean): boolean =>
  inputHoldings().some(({ data }) => data.some(test)) ||
  heldData().some(test) ||
  remembered().some(test) ||
  dataInViews().some(test);

export const anyData = (): boolean => remembersAnything() || someDatum(() => true);

export const someValue = (test: (value: string) => boolean): boolean =>
  [...inputHoldings(), ...sourceHoldings()].some(({ values }) => values.some(test)) ||
  remembered().some(({ raw }) => test(raw));

/** The same for the arguments of the innermost call that is rendering. */
export const someInputValue = (test: (value: string) => boolean): boolean =>
  currentInputs()
    .slice(-1)
    .some((args) => cached(args).values.some(test));
