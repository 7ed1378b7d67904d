/** Carries out `document.write`, which takes only a string, and feeds a parser that runs scripts. */
import { escapeHtml } from '../filter/escape.ts';
import { endsInScript } from '../filter/scan.ts';
import { noteLiveScripts } from '../filter/scripts.ts';
import { parseInertly } from '../filter/stand-in.ts';
import { innerHTML, outerHTML, queryAll } from '../page/natives.ts';
import { DOCTYPE, ENDS_IN_TAG } from '../patterns/markup.ts';
import type { Zone } from '../zones/table.ts';
import { noteHead } from '../zones/view-strings.ts';
import { clean } from './clean.ts';
import { decide } from './decide.ts';
import type { PageWrite } from './write.ts';

const { parseFromString } = DOMParser.prototype;
/** Ends whatever tag, value or script the markup has left open, as the next write might. */
const ENDING = `'"></script>`;

/** Nothing, if the markup may go as it is. */
function cleaned(markup: string, zone: Zone, isWholePage: boolean): string | undefined {
  const source = ENDS_IN_TAG.test(markup.slice(-10_000)) || endsInScript(markup) ? markup + ENDING : markup;
  const tree = isWholePage ? parseFromString.call(new DOMParser(), source, 'text/html') : parseInertly(source);
  noteLiveScripts(tree);
  noteHead(tree, markup);
  if (!clean(tree, zone, { extent: 'children', timing: 'entering', markup }).lost) return undefined;
  const serialised = isWholePage ? outerHTML(queryAll(tree, ':root')[0] as Element) : innerHTML(tree as Element);
  return `${DOCTYPE.exec(markup)?.[0] ?? ''}${serialised}`;
}

/** What to write in place of all of the markup. Nothing, if the page's own call may be made. */
export function safePage(write: PageWrite): string | undefined {
  const decision = decide(write);
  if (decision.action !== 'filter') return undefined;
  const { markup, isWholePage } = write;
  const once = cleaned(markup, decision.zone, isWholePage);
  if (once === undefined) return undefined;
  // The cleaned string is parsed once more, so it must come through the filter untouched.
  const isStable = cleaned(once, { ...decision.zone, fate: 'read-again' }, isWholePage) === undefined;
  return isStable ? once : escapeHtml(markup);
}
