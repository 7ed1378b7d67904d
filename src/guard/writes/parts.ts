/** Carries out the write of a single part, to an element that may be live already: a frame acts on `src` at once. */
import { deadenLink } from '../filter/dead-links.ts';
import { loadsSomething } from '../filter/flatten.ts';
import { forgetAttribute, keepAttribute } from '../filter/originals.ts';
import { markupOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { attributeThreat } from '../filter/rules.ts';
import { BLANK_URL, takesBlankUrl } from '../filter/urls.ts';
import { report } from '../frame/report.ts';
import { reach } from '../frame/state.ts';
import { isConnected, stringify, tagOf } from '../page/natives.ts';
import { MOVES_ELEMENT } from '../patterns/styles.ts';
import { parkHolder } from '../zones/parking.ts';
import { levelOf, mustGo } from '../zones/policy.ts';
import { currentScope } from '../zones/scope.ts';
import { noteSetByScript } from '../zones/stray.ts';
import type { Zone } from '../zones/table.ts';
import { decide } from './decide.ts';
import { watchStyles } from './look-again.ts';
import type { AttributeWrite, CodeWrite } from './write.ts';

/** Judges a part that is about to be set, and reports it if it may not be. */
function refuses(part: Part, zone: Zone, lossy = zone.fate === 'saved'): boolean {
  const going = mustGo(part, zone);
  if (going) report(zone.surface, [part], markupOf(part), lossy);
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

  const [tag, level] = [tagOf(element), levelOf(decision.zone)];
  const threat = name === 'style' ? undefined : attributeThreat(element, tag, name, value, level);
  const refused = threat && refuses({ threat, element, tag, name, value }, decision.zone);
  if (!refused && !(level === 'text' && loadsSomething(tag, name))) {
    if (threat && !isConnected(element)) parkHolder(element);
    return value;
  }
  keep(keepAttribute(element, name));
  reach('nodeChanged');
  if (!refused || (level === 'text' && tag !== 'a') || !takesBlankUrl(tag, name)) return undefined;
  deadenLink(element);
  return BLANK_URL;
}

function partOf({ what, value, script }: CodeWrite): Part {
  // For a sink with no element, a blank image stands in.
  const element = script ?? new Image();
  if (what === 'address') return { threat: 'script-url', element, tag: 'a', name: 'href', value };
  const name = what === 'src' ? 'src' : '';
  const whole = stringify(['script', name ? [[name, value]] : [], name ? '' : value]);
  return { threat: 'script', element, tag: 'script', name, value, whole };
}

/** Whether the page's call may be made. */
export function admitsCode(write: CodeWrite): boolean {
  const decision = decide(write);
  if (decision.action !== 'filter') return true;
  return !refuses(partOf(write), decision.zone, write.script ? undefined : false);
}
