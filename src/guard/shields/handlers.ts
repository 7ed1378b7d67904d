import { isFunction } from '../page/values.ts';
import { wrapMethod } from '../page/wrap.ts';
import type { Method } from '../page/wrap.ts';
import { followed, followsCallbacks, scheduling } from '../sinks/callbacks.ts';
import type { Shield } from './shield.ts';

/** A handler comes as an argument of its own, or inside the binding. */
const addingBinding = (original: Method, self: unknown, args: unknown[]): unknown => {
  const withHandler = (given: unknown): unknown => {
    const { handler } = (given ?? {}) as { handler?: unknown };
    return followsCallbacks() && isFunction(handler) ? { ...(given as object), handler: followed(handler) } : given;
  };
  return scheduling(original, self, args.map(withHandler));
};

/** Key bindings and toolbar handlers that a module or a blot adds keep its scope. The site's have none. */
export const handlers: Shield = ({ onModule, attempt }) =>
  onModule(({ name }, make) => {
    const module = make() as object;
    if (name === 'keyboard') attempt(() => wrapMethod(module, 'addBinding', addingBinding));
    if (name === 'toolbar') attempt(() => wrapMethod(module, 'addHandler', scheduling));
    return module;
  });
