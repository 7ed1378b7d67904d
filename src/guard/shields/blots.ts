import type { Blot } from 'parchment';
import { isBlotClass } from '../discovery/quill.ts';
import type { Registry } from '../discovery/quill.ts';
import { isString } from '../page/values.ts';
import { wrapMethod } from '../page/wrap.ts';
import { scopeMethods } from '../sinks/scoped-methods.ts';
import { watchStyles } from '../writes/look-again.ts';
import { claimOutside } from '../zones/claims.ts';
import { runIn } from '../zones/scope.ts';
import { ZONES } from '../zones/table.ts';
import { zoneOfBlot } from './blot-zone.ts';
import type { Shield } from './shield.ts';

const EDITOR_METHODS = [
  'applyDelta',
  'insertContents',
  'formatLine',
  'removeFormat',
  'getDelta',
  'getFormat',
  'update',
];

const scopedRegistries = new WeakSet<Registry>();

/** A call that names a format runs in that blot's own zone. With no `root`, it returns the blot that it made. */
function scopeByName(
  owner: object,
  key: string,
  registry: Registry,
  nameIn: (args: unknown[]) => unknown,
  root?: Node,
): void {
  wrapMethod(owner, key, (original, self, args) => {
    const name = nameIn(args);
    const Blot = isString(name) && registry.query(name);
    const zone = isBlotClass(Blot) ? zoneOfBlot(Blot) : ZONES.editing;
    const isMention = zone.level === 'mention';
    // These calls also move a mention's neighbours, which its tighter rules are not for. SafeMentionBlot has them.
    const result = runIn(isMention && key !== 'create' ? ZONES.editing : zone, original, self, args);
    if (key === 'create' && isMention) claimOutside((result as Blot).domNode, zone);
    // A blot may take a class or a style from its value, or from a format that only it knows.
    const mayRestyle = isBlotClass(Blot) ? zone.code.claims && !isMention : isString(name) && !Blot;
    if (mayRestyle) watchStyles(root ?? (result as Blot).domNode);
    return result;
  });
}

const embedName = ([, name, value]: unknown[]): unknown => value != null && name;
const formatName = ([, , name]: unknown[]): unknown => name;
/** Quill 2's registries take the scroll first. */
const leadingName = ([first, second]: unknown[]): unknown => (isString(first) ? first : second);

/**
 * Blots run only while Quill works on its document, so that work is the scope. It covers `create`, the constructor,
 * `format` and the rest, for any blot, whenever and wherever it is registered, without touching its class.
 */
export const blots: Shield = ({ quill, registry }) => {
  scopeMethods(quill.editor, EDITOR_METHODS, ZONES.editing);
  scopeMethods(quill.scroll, ['deleteAt', 'update', 'optimize'], ZONES.editing);
  scopeByName(quill.scroll, 'insertAt', registry, embedName, quill.root);
  scopeByName(quill.scroll, 'formatAt', registry, formatName, quill.root);
  scopeByName(quill.selection, 'format', registry, leadingName, quill.root);
  if (scopedRegistries.has(registry)) return;
  scopeByName(registry, 'create', registry, leadingName);
  scopedRegistries.add(registry);
};
