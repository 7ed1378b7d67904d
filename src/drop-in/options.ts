import type { OfferedPart, Surface, Threat } from '../model/finding.ts';
import { LEVELS } from '../model/mode.ts';
import type { Level } from '../model/mode.ts';

export interface Finding {
  /** Where data was about to become markup. */
  surface: Surface;
  /** The gravest thing in it. */
  threat: Threat;
  /** An attack was stopped. False for a notice, such as of something harmless that had to go. */
  blocked: boolean;
  /** An excerpt of the markup. Hostile: show it only as text. */
  markup: string;
  /** Excerpts of the parts that were taken out. Hostile too. */
  removed: string[];
  /** The parts are missing from an editor's HTML, though not from its Delta. */
  lossy: boolean;
}

export interface Options {
  /** `strict` also shows mentions as text only. The default is `standard`. */
  level?: Level;
  /** Guards every HTML write that a script makes on the page. This can stop the site's own inline handlers. */
  wholeSite?: boolean;
  /**
   * This site uses Quill, so the page is guarded before any sign of it. Outside editors and views, markup then loses
   * what would run with no press, unless that is tame. This can stop the site's own inline handlers.
   */
  quillSite?: boolean;
  /** Called before each part goes, in the middle of the write. Exactly `true` keeps the part. */
  allow?: (part: OfferedPart) => boolean;
  /** Called for each finding, in a microtask after the write. */
  onFinding?: (finding: Finding) => void;
}

/** Options come from untyped code and from attributes too. A wrong one is named, and never costs the protection. */
export function readOptions(options: Options | null | undefined): Options {
  const { level, wholeSite, quillSite, allow, onFinding, ...unknown } = options ?? {};
  const ignore = (name: string, why: string): undefined => void console.warn(`Blotter ignores "${name}": ${why}.`);
  const checked = <Value>(name: string, value: Value, fits: boolean, wanted: string): Value | undefined =>
    value === undefined || fits ? value : ignore(name, `it must be ${wanted}`);

  if (typeof (options ?? {}) !== 'object') ignore(String(options), 'the options must be an object');
  else for (const name of Object.keys(unknown)) ignore(name, 'there is no such option');
  return {
    level: checked('level', level, LEVELS.includes(level as Level), LEVELS.join(' or ')),
    wholeSite: checked('wholeSite', wholeSite, typeof wholeSite === 'boolean', 'true or false'),
    quillSite: checked('quillSite', quillSite, typeof quillSite === 'boolean', 'true or false'),
    allow: checked('allow', allow, typeof allow === 'function', 'a function'),
    onFinding: checked('onFinding', onFinding, typeof onFinding === 'function', 'a function'),
  };
}
