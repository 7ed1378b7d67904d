/** A callback that a blot or module registers keeps its scope, unless it serves the whole site. */
import { sourceOf } from '../page/natives.ts';
import { isFunction } from '../page/values.ts';
import { siteSource } from './site-templates.ts';
import type { Zone } from './table.ts';

/** jQuery has one listener for each element and one clock for all animations. React checks its phase, as `& 6`. */
const KNOWN = /\.event\.(?:dispatch|triggered)\b|\.fx\.(?:tick|interval)\b|& ?6\)|executionContext/;
/** A loop that survives a job that throws. Vue and zone.js drain their queues so. */
const DRAINS = /^(?=[^]*\b(?:for|while)\s*\()[^]*\b(?:catch|finally)\b/;
const WRITES = /HTML|\.(?:html|append\w*|write)\(/;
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
  const looksShared = listeners.has(callback) || microtasks.has(source) || KNOWN.test(source) || DRAINS.test(source);
  return looksShared && !WRITES.test(source) && !siteSource(zone).includes(source);
}
