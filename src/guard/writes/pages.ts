/** Carries out `document.write`. */
import { isTrustedHtml } from '../page/trusted-types.ts';
import { safeInstead } from './clean-page.ts';
import { decide } from './decide.ts';
import type { PageWrite } from './write.ts';

/** What to write in place of all of the markup. Nothing, if the page's own call may be made. */
export function safePage(write: PageWrite, given: unknown): string | undefined {
  const decision = decide(write);
  const signed = isTrustedHtml(given) && `${given as string}` === write.markup ? given : undefined;
  return decision.action === 'filter' ? safeInstead(write, decision.zone, signed) : undefined;
}
