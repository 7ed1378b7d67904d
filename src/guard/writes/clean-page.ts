/** Cleans a page for `document.write` or `srcdoc`, which take only a string, and feed a parser that runs scripts. */
import { escapeHtml } from '../filter/escape.ts';
import { isSandboxed } from '../filter/rules.ts';
import { endsInScript, mayAct } from '../filter/scan.ts';
import { noteLiveScripts } from '../filter/scripts.ts';
import { parseInertly } from '../filter/stand-in.ts';
import { innerHTML, outerHTML, queryAll } from '../page/natives.ts';
import { DOCTYPE, ENDS_IN_TAG, VIEW_CLASS } from '../patterns/markup.ts';
import { ZONES } from '../zones/table.ts';
import type { Zone } from '../zones/table.ts';
import { noteSitesParts } from '../zones/view-strings.ts';
import { clean } from './clean.ts';
import type { PageWrite } from './write.ts';

const { parseFromString } = DOMParser.prototype;
/** Ends whatever tag, value or script the markup has left open, as the next write might. */
const ENDING = `'"></script>`;

type Page = Pick<PageWrite, 'markup' | 'isWholePage' | 'leftViewOpen'>;

/** Nothing, if the markup may go as it is. `signed` is the same markup as a Trusted Type, where there is one. */
function cleaned({ markup, isWholePage, leftViewOpen }: Page, zone: Zone, signed?: unknown): string | undefined {
  const isOpen = ENDS_IN_TAG.test(markup.slice(-10_000)) || endsInScript(markup);
  const source = (signed ?? (isOpen ? markup + ENDING : markup)) as string;
  const tree = isWholePage ? parseFromString.call(new DOMParser(), source, 'text/html') : parseInertly(source);
  noteLiveScripts(tree);
  noteSitesParts(tree, markup, leftViewOpen);
  if (!clean(tree, zone, { extent: 'children', timing: 'entering', markup }).lost) return undefined;
  const serialised = isWholePage ? outerHTML(queryAll(tree, ':root')[0] as Element) : innerHTML(tree as Element);
  return `${DOCTYPE.exec(markup)?.[0] ?? ''}${serialised}`;
}

export function safeInstead(page: Page, zone: Zone, signed?: unknown): string | undefined {
  const once = cleaned(page, zone, signed);
  if (once === undefined) return undefined;
  // The cleaned string is parsed once more, so it must come through the filter untouched.
  const isStable = cleaned({ ...page, markup: once }, { ...zone, fate: 'read-again' }) === undefined;
  return isStable ? once : escapeHtml(page.markup);
}

/** Nothing, unless the frame's page holds a view from which something had to go. */
export function safeSrcdoc(holder: Element, markup: string): string | undefined {
  if (!VIEW_CLASS.test(markup) || isSandboxed(holder) || !mayAct(markup)) return undefined;
  try {
    return safeInstead({ markup, isWholePage: true, leftViewOpen: false }, ZONES.afterView);
  } catch {
    // Trusted Types refused the string. The frame's own guard is left to watch it.
    return undefined;
  }
}
