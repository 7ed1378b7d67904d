/** Carries out a write of markup, whichever parser it came through. */
import type { Threat } from '../../model/finding.ts';
import { holdLike, isHeld } from '../box/style-sheets.ts';
import { noteLiveScripts } from '../filter/scripts.ts';
import { reportWhole } from '../frame/report.ts';
import { frame } from '../frame/state.ts';
import { apply, attributeOf, insertBefore, isConnected, queryAll } from '../page/natives.ts';
import { hasDefaultPolicy } from '../page/trusted-types.ts';
import { isString } from '../page/values.ts';
import { noticeZone } from '../zones/quill-page.ts';
import { isFallback, ZONES } from '../zones/table.ts';
import type { Zone } from '../zones/table.ts';
import { noteViewsAround } from '../zones/view-data.ts';
import { noteSitesParts } from '../zones/view-strings.ts';
import { clean } from './clean.ts';
import { MAX_MARKUP } from './could-act.ts';
import { decide } from './decide.ts';
import { lookAgain, noteFilledByScript, watchWrite } from './look-again.ts';
import { parkInert, parkMarkup, parseOffPage } from './park-markup.ts';
import { addedBy, placeParsed, rehearse, styledIn } from './rehearse.ts';
import type { InertWrite, MarkupWrite } from './write.ts';

const TOO_LARGE = '[Blotter: this content is over 64 MB and was not shown]';

export function writeMarkup(write: MarkupWrite): unknown {
  const decision = decide(write);
  const isOutsideZones = decision.action === 'watch' || (decision.action === 'filter' && isFallback(decision.zone));
  const added = isOutsideZones ? addedBy(write) : undefined;
  let result: unknown;
  switch (decision.action) {
    case 'pass':
    case 'watch':
      // Made right here: Chromium reads the stack for each inline handler that it parses, and charges for every frame.
      result = apply(write.native, write.self, write.args);
      break;
    case 'filter':
      result = filterMarkup(write, decision.zone);
      break;
    case 'park':
      result = parkMarkup(write, decision.paused, () => parseOffPage(write, decision.paused));
      break;
    case 'filter-and-park':
      result = parkMarkup(write, decision.paused, () => filterMarkup(write, decision.zone));
  }
  if (isOutsideZones) {
    if (added) for (const element of added()) lookAgain(element, 'node');
    else lookAgain(write.parent, 'children');
  }
  if (write.parser.effect === 'replaces') noteFilledByScript(write.parent);
  const mayAddTextToView = write.markup.includes('&') || (decision.action === 'filter' && decision.zone === ZONES.view);
  if (mayAddTextToView) noteViewsAround(write.parent, write.markup);
  watchWrite(write.parser.effect === 'returns' ? (result as Node) : write.parent, write.markup);
  return result;
}

/** Carries out what is left to do once `DOMParser` or a template has parsed. */
export function afterInertParse(write: InertWrite): void {
  const decision = decide(write);
  if (decision.action === 'park') parkInert(write, decision.paused);
  if (!frame.reached.quillPage) watchWrite(write.parent, write.markup);
}

function showAsText(write: MarkupWrite, zone: Zone, threat: Threat, text: string): unknown {
  reportWhole(zone.surface, threat, write.markup);
  const nodes = new DocumentFragment();
  insertBefore(nodes, new Text(text), null);
  return write.parser.place(write, nodes);
}

/** A second parse would call the page's default policy twice, or report a style that its CSP refuses twice. */
const pageNoticed = (tree: Node, { args, parser }: MarkupWrite): boolean =>
  (isString(args[parser.at]) && hasDefaultPolicy()) ||
  styledIn(tree).some((element) => element.style?.length === 0 && attributeOf(element, 'style') !== '');

/** Parses inertly and cleans. If nothing had to change, the page's own call is made after all. */
function filterMarkup(write: MarkupWrite, zone: Zone): unknown {
  const { parent, markup, parser } = write;
  noticeZone(zone);
  if (markup.length > MAX_MARKUP) return showAsText(write, zone, 'too-large', TOO_LARGE);

  const { tree, rewritten } = rehearse(write);
  let changed: boolean;
  try {
    if (parser.effect === 'returns') noteLiveScripts(tree);
    if (zone === ZONES.elsewhere) noteSitesParts(tree, markup);
    const entersPage = parser.effect !== 'returns' && isConnected(parent);
    changed = clean(tree, zone, {
      extent: 'children',
      timing: entersPage ? 'entering' : 'any-time',
      parent,
      markup,
    }).changed;
  } catch {
    return showAsText(write, zone, 'filter-error', markup);
  }
  const styles = queryAll(tree, 'style');
  // A second parse makes other `style` elements. They can be found again only where they are all of the children.
  const losesStyles = styles.some(isHeld) && parser.effect !== 'replaces';
  if (changed || rewritten || losesStyles || pageNoticed(tree, write)) return placeParsed(write, tree);
  const result = apply(write.native, write.self, write.args);
  if (styles.length > 0) holdLike(styles, queryAll(parent, 'style'));
  return result;
}
