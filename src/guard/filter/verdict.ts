import type { Part } from './part.ts';

/** Each level finds all that the one before it does. `text` is a mention in Strict mode. */
export type Level = 'script' | 'document' | 'mention' | 'text';

export const isTight = (level: Level): boolean => level === 'mention' || level === 'text';

export interface Verdict {
  /** These very nodes must go into the page: something was changed in them, or is on record about them. */
  changed: boolean;
  removed: Part[];
  /** What the rules found, and the policy let stay. */
  spared: Part[];
  /** The node that the page is inserting, if that is a script that had to go. It is dead, but still there. */
  stoppedScript?: Part;
  /** Markup would have read differently when parsed again. */
  disguised: boolean;
  /** The first offending element, as it was. */
  sample: string;
}

export const untouched = (): Verdict => ({ changed: false, removed: [], spared: [], disguised: false, sample: '' });
