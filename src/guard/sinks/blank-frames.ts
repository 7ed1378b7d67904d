/** A blank frame has natives of its own, but the code that writes into it, and the data, are this frame's. */
import { apply, getPrototypeOf, isNode, memberOf } from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import type { Method } from '../page/wrap.ts';
import { prototypesOf, theWindow } from './hook.ts';
import type { Hook, Realm } from './hook.ts';

/** Calls `hook` once for each blank window that this frame's code lays hands on. */
export function blankFrameHooks(hook: (realm: Realm) => void): Hook[] {
  const hooked = new WeakSet<object>();
  const reaching = (native: Method, self: unknown, args: unknown[]): unknown => {
    const reached = apply(native, self, args) as Realm | Document | null;
    // Asking another origin's window for its document would throw. Its prototype is simply null.
    if (!reached || !getPrototypeOf(reached)) return reached;
    attempt(() => {
      const realm = (isNode(reached) ? memberOf(reached, 'defaultView') : reached) as Realm;
      if (!realm.location.href.startsWith('about:') || hooked.has(realm.Element)) return;
      hooked.add(realm.Element);
      hook(realm);
    });
    return reached;
  };
  return [
    { on: prototypesOf('HTMLIFrameElement'), getters: ['contentWindow', 'contentDocument'], wrap: reaching },
    { on: theWindow, methods: ['open'], wrap: reaching },
  ];
}
