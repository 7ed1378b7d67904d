/** The second question of `decide`: whose is this write? */
import { mayRunByItself } from '../filter/scan.ts';
import { frame } from '../frame/state.ts';
import { contains, isConnected, isElement, isInert, matches, memberOf, parentNode } from '../page/natives.ts';
import { hasVue3, isBinding, isVueBinding } from '../zones/bindings.ts';
import { claimOf } from '../zones/claims.ts';
import { isQuillPage } from '../zones/quill-page.ts';
import { currentScope } from '../zones/scope.ts';
import { ZONES } from '../zones/table.ts';
import type { Zone } from '../zones/table.ts';
import { zoneByPlace, zoneOf } from '../zones/territory.ts';
import type { CodeWrite, MarkupWrite, NodeWrite, Write } from './write.ts';

export function zoneOfWrite(write: Write): Zone | undefined {
  switch (write.kind) {
    case 'markup':
      return zoneOfMarkup(write);
    case 'inert':
      // A site's own sanitiser must see its input whole.
      return undefined;
    case 'page':
      return zoneOf(memberOf(write.parent, 'currentScript')?.parentNode ?? write.parent) ?? wholeSiteZone();
    case 'node':
      return zoneOfNode(write);
    case 'served':
      // No editor's data is in it, so provenance has nothing to add.
      return zoneByPlace(write.parent) ?? ZONES.stray;
    case 'attribute':
      return zoneOf(write.element) ?? (write.name === 'srcdoc' ? wholeSiteZone() : undefined);
    case 'code':
      return zoneOfCode(write);
  }
}

export const wholeSiteZone = (): Zone | undefined => (frame.orders.wholeSite ? ZONES.wholeSite : undefined);

function isBindingWrite({ parent, markup, args, parser }: MarkupWrite): boolean {
  if (parser.effect !== 'replaces' || !isQuillPage() || !isElement(parent)) return false;
  if (isBinding(parent, args[parser.at])) return true;
  // Vue 2 sets no global. Searching its tree is slow, so that is done here only for what cannot wait.
  const mayBeVue = hasVue3() || mayRunByItself(markup);
  return mayBeVue && isConnected(parent) && isVueBinding(parent);
}

function zoneOfMarkup(write: MarkupWrite): Zone | undefined {
  const zone = zoneOf(write.parent, write.parser.effect === 'replaces');
  if (zone || isInert(write.parent)) return zone;
  return isBindingWrite(write) ? ZONES.binding : wholeSiteZone();
}

/** A blot or a module that loads its library adds a script or a style sheet to the page, outside the editor. */
function forLibrary(zone: Zone, parent: Node): Zone {
  const isOutside = isConnected(parent) && !zoneByPlace(parent);
  return isOutside ? { ...zone, level: 'document', suspects: 'not-library' } : zone;
}

function zoneOfNode({ parent, node }: NodeWrite): Zone | undefined {
  // What a module or a blot made is still theirs when it is attached later. A mention's rules are for its inside only.
  const claimed = claimOf(node);
  const makersZone = claimed?.level === 'mention' || isConnected(node) ? undefined : claimed;
  // Quill's own scope knows no authors, so the maker's says more.
  const isQuillsCall = currentScope() !== undefined && !currentScope()?.authors;
  const zone = isQuillsCall && makersZone ? makersZone : (zoneOf(parent) ?? makersZone);
  if (!zone || contains(node, parent)) return undefined;
  return isElement(node) && matches(node, 'script[src],link') && !isInert(node) ? forLibrary(zone, parent) : zone;
}

/** With no element, only the running code can say whose it is. */
function zoneOfCode({ what, script }: CodeWrite): Zone | undefined {
  if (!script) return currentScope();
  const zone = zoneOf(script);
  return zone && what === 'src' ? forLibrary(zone, parentNode(script) ?? script) : zone;
}
