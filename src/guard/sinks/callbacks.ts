/** A callback that a blot or a module registers runs in its scope. The site's listeners run in none. */
import { reach } from '../frame/state.ts';
import { textAt } from '../page/arguments.ts';
import { apply, isNode, ownKeys } from '../page/natives.ts';
import { isFunction } from '../page/values.ts';
import { unwrapped, wrapMethod } from '../page/wrap.ts';
import type { Method, Wrap } from '../page/wrap.ts';
import { admitsCode } from '../writes/parts.ts';
import { claimAround } from '../zones/claims.ts';
import { noteSiteListener, noteSiteMicrotask, servesSite } from '../zones/dispatchers.ts';
import { currentScope, runIn, zoneOfCallbacks } from '../zones/scope.ts';
import { prototypesOf, theWindow } from './hook.ts';
import type { Hook } from './hook.ts';
import { inZone, scopeMethods } from './scoped-methods.ts';

/** `isOwn` says that whatever the callback serves is the zone's. */
export function followed(callback: unknown, isOwn = false): unknown {
  const zone = zoneOfCallbacks();
  if (!zone) return callback;
  const inScope: Method = function (...args) {
    if (!isFunction(callback))
      return runIn(zone, () => (callback as EventListenerObject).handleEvent(args[0] as Event));
    return runIn(isOwn || !servesSite(callback, zone) ? zone : undefined, callback as Method, this, args);
  };
  return inScope;
}

export const followsCallbacks = (): boolean => Boolean(currentScope()?.code.callbacks);

/** For any function that takes callbacks, and never gives them back. */
export const scheduling: Wrap = (native, self, args) =>
  apply(native, self, followsCallbacks() ? args.map((given) => (isFunction(given) ? followed(given) : given)) : args);

const microtask: Wrap = (native, self, args) => {
  if (!currentScope()) noteSiteMicrotask(args[0]);
  return scheduling(native, self, args);
};

const timer = (native: Method, self: unknown, args: unknown[]): unknown => {
  if (isFunction(args[0])) args[0] = followed(args[0]);
  else if (args[0] && !admitsCode({ kind: 'code', what: 'timer', value: textAt({ native, self, args }, 0) }))
    args[0] = () => undefined;
  return apply(native, self, args);
};

/** By the listener as the page has it, for when that is added again or removed. */
const listeners = new WeakMap<object, unknown>();
const listenerFor = (given: unknown): unknown => listeners.get(unwrapped(given) as object);

const subscribing = (native: Method, self: unknown, args: unknown[]): unknown => {
  const listener = args[1] as object;
  if (Object(listener) !== listener) return apply(native, self, args);
  let inScope = listenerFor(listener);
  if (!followsCallbacks()) noteSiteListener(listener);
  else if (!inScope) {
    // jQuery's listener on a blot's own element serves that blot.
    inScope = followed(listener, isNode(self) && claimAround(self)?.surface === currentScope()?.surface);
    listeners.set(unwrapped(listener) as object, inScope);
  }
  args[1] = inScope ?? listener;
  return apply(native, self, args);
};

const unsubscribing = (native: Method, self: unknown, args: unknown[]): unknown => {
  const inScope = listenerFor(args[1]);
  if (inScope) apply(native, self, args.with(1, inScope));
  return apply(native, self, args);
};

export function hookEmitter(emitter: object): void {
  scopeMethods(emitter, ['emit'], undefined);
  for (const key of ['on', 'once', 'addListener']) wrapMethod(emitter, key, subscribing);
  for (const key of ['off', 'removeListener']) wrapMethod(emitter, key, unsubscribing);
}

const asGiven = new WeakMap<object, unknown>();

/** `onclick` and the like. The page reads back the function that it set. */
const settingHandler: Wrap = (native, self, args) => {
  const [handler] = args;
  if (followsCallbacks() && isFunction(handler)) {
    args[0] = followed(handler);
    asGiven.set(args[0] as object, handler);
    reach('handlerWrapped');
  }
  return apply(native, self, args);
};

const gettingHandler: Wrap = (native, self, args) => {
  const handler = apply(native, self, args);
  return asGiven.get(handler as object) ?? handler;
};

const withHandlers: Hook['on'] = (realm) => [
  realm,
  ...prototypesOf('HTMLElement', 'SVGElement', 'Document', 'FileReader')(realm),
  ...prototypesOf('XMLHttpRequest', 'XMLHttpRequestEventTarget', 'WebSocket', 'EventSource')(realm),
];

const everyHandler = (owner: object): string[] => ownKeys(owner).filter((key) => key.startsWith('on'));

/** These also take a string of code. */
export const TIMERS: Hook[] = [{ on: theWindow, methods: ['setTimeout', 'setInterval'], wrap: timer }];

export const CALLBACKS: Hook[] = [
  { on: theWindow, methods: ['requestAnimationFrame', 'requestIdleCallback'], wrap: scheduling },
  { on: theWindow, methods: ['queueMicrotask'], wrap: microtask },
  { on: prototypesOf('Promise'), methods: ['then'], wrap: scheduling },
  { on: prototypesOf('EventTarget'), methods: ['addEventListener'], wrap: subscribing },
  { on: withHandlers, setters: everyHandler, wrap: settingHandler },
  // These call the site's listeners, in no scope.
  { on: prototypesOf('EventTarget'), methods: ['dispatchEvent'], wrap: inZone(undefined) },
  { on: prototypesOf('HTMLElement'), methods: ['click', 'focus', 'blur'], wrap: inZone(undefined) },
];

export const HANDLER_READS: Hook[] = [{ on: withHandlers, getters: everyHandler, wrap: gettingHandler }];

export const UNSUBSCRIBING: Hook[] = [
  { on: prototypesOf('EventTarget'), methods: ['removeEventListener'], wrap: unsubscribing },
];
