import type { Threat } from '../../model/finding.ts';

export interface Policy {
  /** Each level removes all that the one before it does. */
  level: 'document' | 'mention' | 'text';
  /** The source of the site's functions that are rendering. */
  siteSource(): string;
}

export interface Removal {
  threat: Threat;
  /** The tag or attribute that went. */
  part: string;
}

export interface Verdict {
  /** Also true after a change that is no finding, as in Strict mode. */
  changed: boolean;
  removals: Removal[];
  /** The first offending element, as it was. */
  sample: string;
}

export function untouched(): Verdict {
  return { changed: false, removals: [], sample: '' };
}
