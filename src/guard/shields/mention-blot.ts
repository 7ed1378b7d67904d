import { globalRegistryOf, isBlotClass } from '../discovery/quill.ts';
import type { BlotClass, QuillClass, Registry } from '../discovery/quill.ts';
import { isOff } from '../frame/state.ts';
import { apply, defineProperty, memberOf } from '../page/natives.ts';
import { attempt, isString } from '../page/values.ts';
import { wrapMethod } from '../page/wrap.ts';
import { isMentionBlot } from './blot-zone.ts';
import { safeTwinOf } from './safe-mention-blot.ts';
import type { Shield } from './shield.ts';

const watched = new WeakSet<Registry>();

/** The blot that an element like this one's is read as. Subclasses often share a class name, and the last one wins. */
function readerOf({ tagName, className }: BlotClass, registry: Registry): unknown {
  const probe = memberOf(document, 'createElement')([tagName].flat()[0] ?? 'span');
  probe.className = className ?? '';
  return registry.query(probe);
}

function registerWithQuill(Blot: BlotClass, Safe: BlotClass, Quill: QuillClass): void {
  // Quill would run the blot's own `register` hook a second time.
  defineProperty(Safe, 'register', { value: undefined, configurable: true });
  for (const [path, definition] of Object.entries(Quill.imports)) {
    if (definition === Blot) Quill.register(path, Safe, true);
  }
  Reflect.deleteProperty(Safe, 'register');
}

function renew(name: unknown, registry: Registry, Quill: QuillClass): void {
  const Blot = isString(name) && registry.query(name);
  if (!isMentionBlot(Blot) || safeTwinOf(Blot) === Blot) return;
  const Safe = safeTwinOf(Blot);
  const reader = readerOf(Blot, registry);
  if (registry === globalRegistryOf(Quill)) registerWithQuill(Blot, Safe, Quill);
  registry.register(Safe);
  if (reader !== Blot && isBlotClass(reader) && registry.query(reader.blotName) === reader) registry.register(reader);
}

const nameOf = (definition: unknown): unknown => isBlotClass(definition) && definition.blotName;

function renewLaterBlots(registry: Registry, Quill: QuillClass): void {
  wrapMethod(registry, 'register', (original, self, definitions) => {
    const result = apply(original, self, definitions);
    if (!isOff()) for (const added of definitions) attempt(() => renew(nameOf(added), registry, Quill));
    return result;
  });
}

/** Puts a SafeMentionBlot in place of each mention blot, now and whenever the site registers another. */
export const mentionBlot: Shield = ({ Quill, registry: own, attempt }) => {
  for (const registry of new Set([globalRegistryOf(Quill), own])) {
    // A Quill 2 registry may hold blots that Quill's own list has never seen.
    const known = Object.values({ ...Quill.imports, ...(registry as { types?: object }).types });
    for (const name of new Set(['mention', ...known.map(nameOf)])) attempt(() => renew(name, registry, Quill));
    if (!watched.has(registry)) renewLaterBlots(registry, Quill);
    watched.add(registry);
  }
};
