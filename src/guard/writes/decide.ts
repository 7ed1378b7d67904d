/** What is to be done with a write. Nothing here changes the page or the frame's state: it only looks, and rehearses. */
import { attributeThreat } from '../filter/rules.ts';
import { mayActUnpressed } from '../filter/scan.ts';
import { isOff } from '../frame/state.ts';
import { isConnected, isInert, isOffPage, isTag, parentNode, tagOf } from '../page/natives.ts';
import { VIEW_CLASS } from '../patterns/markup.ts';
import { anyData } from '../zones/data.ts';
import { parkingOf } from '../zones/parking.ts';
import { isQuillPage } from '../zones/quill-page.ts';
import { isStrayRuleOn } from '../zones/stray.ts';
import { ZONES } from '../zones/table.ts';
import { couldAct, unjudgedEndOf } from './could-act.ts';
import { isInLoneComponent, needsPausing, needsPausingOnceOut } from './needs-pausing.ts';
import type { Decision, InertWrite, Write } from './write.ts';
import { zoneOfWrite } from './zone-of-write.ts';

const PASS: Decision = { action: 'pass' };
const WATCH: Decision = { action: 'watch' };

export function decide(write: Write): Decision {
  if (isOff() || !couldAct(write)) return PASS;
  if (waitsForItsPlace(write)) return { action: 'park', paused: false };

  const zone = zoneOfWrite(write);
  // React may set an element's HTML before its class, so a binding off the page may yet turn out to be a view.
  const mayBecomeView = zone?.level === 'script' && write.kind === 'markup' && !isPlaceKnown(write);
  if (zone) return mayBecomeView ? { action: 'filter-and-park', zone, paused: false } : { action: 'filter', zone };

  if (!isPlaceKnown(write)) return howToPark(write);
  return needsFilterOutside(write) ? { action: 'filter', zone: ZONES.elsewhere } : WATCH;
}

/**
 * Some parts can do nothing yet, and may be harmless by the time that they can. Quill and sites parse URLs with a
 * scratch `a`. A frame that is given a page may yet get its sandbox, and a script its type.
 */
function waitsForItsPlace(write: Write): boolean {
  if (write.kind === 'code') return write.script !== undefined && !isConnected(write.script);
  if (write.kind !== 'attribute') return false;
  const { element, name, value } = write;
  const tag = tagOf(element);
  if (tag === 'a') return name === 'href' && !parentNode(element);
  return (
    tag === 'iframe' && !isConnected(element) && attributeThreat(element, tag, name, value, 'script') === 'document'
  );
}

function isPlaceKnown(write: Write): boolean {
  switch (write.kind) {
    case 'markup':
      return write.parser.effect !== 'returns' && !isOffPage(write.parent);
    case 'inert':
      return false;
    case 'node':
      // A node that the site built is not parked by being put into another.
      return !isOffPage(write.parent) || !parkingOf(write.node);
    default:
      return true;
  }
}

/** For a write outside every zone: whether it could hold a view, an editor's data or stray code. */
function needsFilterOutside(write: Write): boolean {
  switch (write.kind) {
    case 'markup':
    case 'page': {
      if (VIEW_CLASS.test(write.markup)) return true;
      if (!isQuillPage()) return false;
      const markup = write.kind === 'page' ? unjudgedEndOf(write) : write.markup;
      return (isStrayRuleOn() ? mayActUnpressed(markup) : /<script/i.test(markup)) || anyData();
    }
    case 'node':
      return parkingOf(write.node) !== undefined || isTag(write.node, 'script');
    default:
      return true;
  }
}

function howToPark(write: Write): Decision {
  if (write.kind === 'node') return { action: 'park', paused: parkingOf(write.node)?.paused === true };
  if (write.kind !== 'markup') return { action: 'park', paused: needsPausingOnceOut(write as InertWrite) };
  const { parent, markup } = write;
  const paused = needsPausing(write);
  const cannotWait = VIEW_CLASS.test(markup) || (isInLoneComponent(parent) && isQuillPage());
  return cannotWait && !isInert(parent)
    ? { action: 'filter-and-park', zone: ZONES.elsewhere, paused }
    : { action: 'park', paused };
}
