/** In a zone, the site's own parts stand beside the data. This tells which they are. */
import type { Threat } from '../../model/finding.ts';
import { isLoad } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { positionOf } from '../filter/rules.ts';
import { isTameDirective } from '../filter/tame/directives.ts';
import { isTame } from '../filter/tame/index.ts';
import { needsPress } from '../filter/triggers.ts';
import { isConnected } from '../page/natives.ts';
import { NAMES_A_POSITION } from '../patterns/styles.ts';
import { someValue } from './data.ts';
import { originOf } from './origin.ts';
import { isData } from './provenance.ts';
import { currentScope } from './scope.ts';
import { matchesTemplate } from './site-templates.ts';
import { isRenderedBySite } from './table.ts';
import type { Zone } from './table.ts';

/** A mention has no use for a frame, a form or a style sheet, whoever wrote it. */
const OF_USE_IN_A_MENTION = new Set<Threat>(['handler', 'script-url', 'directive', 'overlay']);

/** Whether the way in which a part came to be speaks for the site. Data that no editor has seen may have the same. */
function hasSitesOrigin(part: Part, zone: Zone): boolean {
  const isPlain = part.threat === 'directive' ? isTameDirective(part) : needsPress(part) && isTame(part);
  switch (originOf(part)) {
    case 'parsed':
      // `<button onclick="openFile(7)">`, from the blot or from any helper. Outside its call, its data isn't known.
      return isPlain && (currentScope() !== undefined || zone.surface === 'html-out');
    case 'built':
      // A handler or an address may be fetched, and a script's text too. So those have to be tame.
      return isLoad(part) || (part.threat === 'directive' && !part.whole) || isTame(part);
    case 'copied':
      // What is in the page already has got there past every sink.
      return !isConnected(part.element) && (isLoad(part) || !part.whole);
  }
}

/** A status dot or a menu that the site's script has placed. Nothing in a mention needs to be fixed. */
function isPlacedBySite({ element }: Part, zone: Zone): boolean {
  const isFixedMention = zone.level === 'mention' && positionOf(element) !== 'absolute';
  return !isFixedMention && !someValue((value) => NAMES_A_POSITION.test(value));
}

export function isSitesOwn(part: Part, zone: Zone): boolean {
  if (zone.level === 'mention' && !OF_USE_IN_A_MENTION.has(part.threat)) return false;
  if (part.threat === 'overlay' && part.name === 'style' && originOf(part) !== 'parsed')
    return isPlacedBySite(part, zone);
  if (isRenderedBySite(zone) && hasSitesOrigin(part, zone) && !isData(part, { certain: true })) return true;
  // What is left, such as an avatar's `onerror="fallBack(this)"`, has to stand in the source of the code that renders.
  // A copy of the site's library or of its styling gains nothing. A copy of its handler would.
  const mayBeCopied = isLoad(part) || part.threat === 'overlay';
  return matchesTemplate(part, zone) && (mayBeCopied || !isData(part, { certain: true }));
}
