/** The way in: where data was about to become markup. */
export const SURFACES = ['mention', 'mention-list', 'blot', 'html-in', 'view', 'html-out', 'module'] as const;
export type Surface = (typeof SURFACES)[number];

/** What was stopped, gravest first. A finding is named after the gravest thing in it. */
export const THREATS = [
  'script',
  'handler',
  'script-url',
  'document',
  'disguise',
  'plugin',
  'takeover',
  'frame',
  'form',
  'style',
  'overlay',
  'too-large',
  'filter-error',
  'flood',
  'site-handler',
] as const;
export type Threat = (typeof THREATS)[number];

export const MAX_EXCERPT = 500;
export const MAX_REMOVED = 5;
export const MAX_REMOVED_LENGTH = 120;

export interface Finding {
  surface: Surface;
  threat: Threat;
  /** An excerpt of the offending markup. Hostile: only ever shown as text. */
  markup: string;
  /** The parts that were taken out of it. Hostile too. */
  removed: string[];
}

export interface CountedFinding extends Finding {
  count: number;
}

/** The site's own handlers are logged, but they are no attack and stay off the badge. */
export function isInterception({ threat }: Pick<Finding, 'threat'>): boolean {
  return threat !== 'site-handler';
}

/** Findings with the same key are repeats of each other. */
export function findingKey({ surface, threat, markup }: Finding): string {
  return `${surface} ${threat} ${markup}`;
}
