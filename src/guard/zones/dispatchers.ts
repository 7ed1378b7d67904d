/** A callback that a blot or module registers keeps its scope, unless it serves the whole site. */
import { sourceOf } from '../page/natives.ts';
import { isFunction } from '../page/values.ts';
import { DRAINS_A_QUEUE, KNOWN_DISPATCHER, WRITES_MARKUP } from '../patterns/sources.ts';
import { siteSource } from './site-templates.ts';
import type { Zone } from './table.ts';

const MAX_SOURCES = 200;

const listeners = new WeakSet<object>();
/** A scheduler makes a new closure each time, from the same source. */
const microtasks = new Set<string>();

export function noteSiteListener(listener: object): void {
  listeners.add(listener);
}

export function noteSiteMicrotask(callback: unknown): void {
  if (isFunction(callback) && microtasks.size < MAX_SOURCES) microtasks.add(sourceOf(callback));
}

export function servesSite(callback: object, zone: Zone): boolean {
  const source = sourceOf(callback);
  const looksShared =
    listeners.has(callback) || microtasks.has(source) || KNOWN_DISPATCHER.test(source) || DRAINS_A_QUEUE.test(source);
  return looksShared && !WRITES_MARKUP.test(source) && !siteSource(zone).includes(source);
}
