import type { BlotClass } from '../discovery/quill.ts';
import { apply, construct, defineProperty, getPrototypeOf, hasOwn, isNode, setPrototypeOf } from '../page/natives.ts';
import { lookAlike, wrapMethod } from '../page/wrap.ts';
import type { Method } from '../page/wrap.ts';
import { inspect } from '../writes/clean.ts';
import { claim, claimOutside, noteInspected } from '../zones/claims.ts';
import { runIn } from '../zones/scope.ts';
import { zoneOfBlot } from './blot-zone.ts';

const SAFE = Symbol.for('SafeMentionBlot');
const safeTwins = new WeakMap<BlotClass, BlotClass>();

/** A subclass of the page's own mention blot that renders under the mention rules, and inspects what it made. */
function subclass(Base: BlotClass): BlotClass {
  // Not a `class`: a subclass compiled to ES5 calls its parent without `new`.
  function SafeMentionBlot(this: object, ...args: unknown[]): unknown {
    const Target = (new.target ?? this.constructor) as unknown as BlotClass;
    const zone = zoneOfBlot(Target);
    // The node comes from `create`, or from HTML that was written into the editor.
    const node = args.find(isNode);
    if (node) claim(node, zone);
    const make = (): unknown => (new.target ? construct(Base, args, Target) : apply(Base as never, this, args));
    const blot = runIn(zone, make);
    claimOutside(node, zone);
    if (node) inspect(node, zone, { extent: 'node', timing: 'just-written' });
    noteInspected(node);
    return blot;
  }
  setPrototypeOf(SafeMentionBlot, Base);
  setPrototypeOf(SafeMentionBlot.prototype, Base.prototype as object);
  // It stands in for its base, so subclasses that the site made from the base still count as its instances.
  defineProperty(SafeMentionBlot, Symbol.hasInstance, {
    value(this: unknown, blot: unknown): boolean {
      return apply(Base[Symbol.hasInstance], this === SafeMentionBlot ? Base : this, [blot]);
    },
  });
  wrapMethod<BlotClass>(SafeMentionBlot, 'create', (original, self, args) =>
    runIn(zoneOfBlot(self), original as Method, self, args),
  );
  return lookAlike(SafeMentionBlot, Base) as unknown as BlotClass;
}

/** A site may bundle the guard while the reader runs the extension. Neither must subclass the other without end. */
function isSafeAlready(Blot: BlotClass): boolean {
  for (let Class = Blot; hasOwn(Class, SAFE); Class = getPrototypeOf(Class) as BlotClass) {
    if (safeTwins.get(Class) === Class) return true;
  }
  return false;
}

export function safeTwinOf(Blot: BlotClass): BlotClass {
  if (isSafeAlready(Blot)) return Blot;
  let Safe = safeTwins.get(Blot);
  if (!Safe) {
    Safe = subclass(Blot);
    defineProperty(Safe, SAFE, { value: true });
    safeTwins.set(Blot, Safe).set(Safe, Safe);
  }
  return Safe;
}
