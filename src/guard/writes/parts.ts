/** Carries out the write of a single part, to an element that may be live already: a frame acts on `src` at once. */
import { deadenLink } from '../filter/dead-links.ts';
import { loadsSomething } from '../filter/flatten.ts';
import { forgetAttribute, keepAttribute, restoreAttribute } from '../filter/originals.ts';
import { markupOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { attributeThreat } from '../filter/rules.ts';
import { noteLiveScript } from '../filter/scripts.ts';
import { BLANK_URL, takesBlankUrl } from '../filter/urls.ts';
import { report } from '../frame/report.ts';
import { reach } from '../frame/state.ts';
import { insertBefore, isConnected, setAttribute, stringify, tagOf } from '../page/natives.ts';
import { MOVES_ELEMENT } from '../patterns/styles.ts';
import { noteSetByScript } from '../zones/origin.ts';
import { parkHolder } from '../zones/parking.ts';
import { levelOf, mustGo } from '../zones/policy.ts';
import { currentScope } from '../zones/scope.ts';
import type { Zone } from '../zones/table.ts';
import { logUnlessAllowed } from './allowances.ts';
import { safeSrcdoc } from './clean-page.ts';
import { decide } from './decide.ts';
import { watchStyles } from './look-again.ts';
import type { AttributeWrite, CodeWrite } from './write.ts';

/** Judges a part that is about to be set, and reports it if it may not be. */
function refuses(part: Part, zone: Zone, isOnElement = true): boolean {
  const lossy = isOnElement && zone.fate === 'saved';
  const going = mustGo(part, zone);
  if (going) logUnlessAllowed([part], (parts) => report(zone.surface, parts, markupOf(part), lossy));
  return going;
}

/** Returns the value to set, or nothing. `keep` sets the page's value on the copy that holds the original. */
export function writeAttribute(write: AttributeWrite, keep: (copy: Element) => unknown): string | undefined {
  const { element, name, value } = write;
  forgetAttribute(element, name);
  if (name === 'style' && currentScope() && MOVES_ELEMENT.test(value)) watchStyles(element);
  const decision = decide(write);
  if (decision.action !== 'pass') noteSetByScript(element, name, value);
  if (decision.action === 'park') parkHolder(element);
  if (decision.action !== 'filter') return value;

  const keepOriginal = (): void => {
    keep(keepAttribute(element, name));
    reach('nodeChanged');
  };
  const [tag, level] = [tagOf(element), levelOf(decision.zone)];
  const threat = name === 'style' ? undefined : attributeThreat(element, tag, name, value, level);
  const putBack = (): void => restoreAttribute(element, name, value);
  const refused = threat && refuses({ threat, element, tag, name, value, putBack }, decision.zone);
  const wouldLoad = level === 'text' && loadsSomething(tag, name);
  if (!refused && !wouldLoad) {
    if (threat && !isConnected(element)) parkHolder(element);
    const page = name === 'srcdoc' ? safeSrcdoc(element, value) : undefined;
    if (page !== undefined) keepOriginal();
    return page ?? value;
  }
  keepOriginal();
  // In Strict mode, only a link keeps an address of any kind.
  const getsBlankUrl = refused && takesBlankUrl(tag, name) && (level !== 'text' || tag === 'a');
  if (!getsBlankUrl) return undefined;
  deadenLink(element);
  return BLANK_URL;
}

function partOf({ what, value, script }: CodeWrite): Part {
  // For a sink with no element, a blank image serves as one.
  const element = script ?? new Image();
  if (what === 'address') return { threat: 'script-url', element, tag: 'a', name: 'href', value };
  const name = what === 'src' ? 'src' : '';
  const whole = stringify(['script', name ? [[name, value]] : [], name ? '' : value]);
  const putBack =
    script && (() => (name ? setAttribute(script, name, value) : insertBefore(script, new Text(value), null)));
  return { threat: 'script', element, tag: 'script', name, value, whole, putBack };
}

/** Whether the page's call may be made. */
export function admitsCode(write: CodeWrite): boolean {
  const decision = decide(write);
  if (decision.action === 'pass') return true;
  const part = partOf(write);
  noteSetByScript(part.element, part.name, part.value);
  if (decision.action === 'filter') return !refuses(part, decision.zone, write.script !== undefined);
  noteLiveScript(part.element);
  parkHolder(part.element);
  return true;
}
