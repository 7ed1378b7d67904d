import { MAX_DIGESTS, MAX_EXCERPT, MAX_REMOVED, MAX_REMOVED_LENGTH, THREATS } from '../../model/finding.ts';
import type { Finding, Surface, Threat } from '../../model/finding.ts';
import { labelOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { digestOf } from './digest.ts';
import { noteCaveat, tellHost } from './state.ts';

function digestsOf(parts: Part[]): string[] {
  const digests = new Set<string>();
  for (const part of parts) if (digests.size < MAX_DIGESTS) digests.add(digestOf(part));
  return [...digests];
}

const sendFinding = (finding: Finding): void =>
  tellHost({ type: 'finding', finding: { ...finding, markup: finding.markup.slice(0, MAX_EXCERPT) } });

const MAX_RECENT = 200;
/** The digests of the latest findings. */
let recent: string[] = [];

export const wasReported = (part: Part): boolean => recent.includes(digestOf(part));

/** One finding for all that went from one piece of markup. `lossy` says that a site may save the HTML without it. */
export function report(surface: Surface, parts: Part[], markup: string, lossy: boolean): void {
  const threat = THREATS.find((gravest) => parts.some((part) => part.threat === gravest));
  if (!threat) return;
  if (parts.some((part) => part.threat === 'too-late')) noteCaveat('mayHaveRun');
  const finding: Finding = {
    surface,
    threat,
    markup,
    removed: parts.slice(0, MAX_REMOVED).map((part) => labelOf(part).slice(0, MAX_REMOVED_LENGTH)),
    digests: digestsOf(parts),
  };
  recent = [...(finding.digests ?? []), ...recent].slice(0, MAX_RECENT);
  if (lossy) finding.lossy = true;
  sendFinding(finding);
}

/** A finding about markup as a whole, which has no part to name or to allow. */
export function reportWhole(surface: Surface, threat: Threat, markup: string): void {
  sendFinding({ surface, threat, markup, removed: [] });
}
