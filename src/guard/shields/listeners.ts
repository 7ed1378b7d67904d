import { runIn, scope, scopeMethods } from '../hooks/scope.ts';
import { lookAlike, wrapMethod } from '../hooks/wrap.ts';
import type { Method } from '../hooks/wrap.ts';
import { apply } from '../natives.ts';
import type { Shield } from './shield.ts';

const scoped = new WeakMap<object, Method>();

const subscribing = (original: Method): Method =>
  function (event, listener, ...rest) {
    const zone = scope;
    if (zone?.surface !== 'module' || typeof listener !== 'function')
      return apply(original, this, [event, listener, ...rest]);
    const inScope: Method = function (...args) {
      return runIn(zone, listener as Method, this, args);
    };
    if (!scoped.has(listener)) scoped.set(listener, lookAlike(inScope, listener));
    return apply(original, this, [event, scoped.get(listener), ...rest]);
  };

const unsubscribing = (original: Method): Method =>
  function (...args) {
    const inScope = scoped.get(args[1] as object);
    if (inScope) apply(original, this, args.with(1, inScope));
    return apply(original, this, args);
  };

/** The site's listeners run outside the scope, free to write the site's own markup. A module's run in the module's. */
export const listeners: Shield = ({ quill: { emitter } }) => {
  scopeMethods(emitter, ['emit'], undefined);
  for (const key of ['on', 'once', 'addListener']) wrapMethod(emitter, key, subscribing);
  for (const key of ['off', 'removeListener']) wrapMethod(emitter, key, unsubscribing);
};
