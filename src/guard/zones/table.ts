/** Every zone that there is. A zone is a stretch of code, or a part of the DOM, whose writes are guarded. */
import type { Surface } from '../../model/finding.ts';
import type { Level } from '../filter/verdict.ts';

/** Which of the parts that the rules find are taken for data. `policy.ts` has the test for each. */
export type Suspects =
  /** Everything: a view holds nothing but other people's content. */
  | 'all'
  /** Those that stand in an editor's data: a name in a hover card. */
  | 'in-data'
  /** Those that data could have placed by closing a view's tag. */
  | 'after-view'
  /** Those that would run with no press, and are not tame. */
  | 'untamed'
  /** All but buttons like the site's own, which saved HTML holds and Quill is about to throw away. */
  | 'not-site-like'
  /** All but a script that the site's code has built from no data, as it does to load a chunk. */
  | 'not-built-script'
  /** All but a library that the code loads, at an address that the data doesn't name. */
  | 'not-library';

/** What becomes of the nodes, which decides what the log says. */
type Fate =
  /** They are part of an editor's HTML, which some sites save. */
  | 'saved'
  | 'shown'
  /** They were never attached. */
  | 'dropped'
  /** They are read and thrown away, before the reader can press anything. */
  | 'read-once'
  /** The same, and they have been through the filter and the log before. */
  | 'read-again';

/** What holds while a zone's code is running. */
interface CodeRules {
  /** The elements that it makes belong to the zone from then on, since it may fill them later. */
  claims: boolean;
  /** It is Quill at work on its document, and so sees what the filter took out. */
  readsOriginals: boolean;
  /** The row for the callbacks that it registers. */
  callbacks: 'blotCallback' | 'mentionCallback' | 'module' | null;
}

interface Row {
  /** What the log calls it. */
  surface: Surface;
  level: Exclude<Level, 'text'>;
  suspects: Suspects;
  fate: Fate;
  code: CodeRules;
}

/** The site's functions that render in a zone. Their templates are the site's own markup. */
type Authors = () => unknown[];

export type Zone = Row & { authors?: Authors };

const NO_CODE: CodeRules = { claims: false, readsOriginals: false, callbacks: null };
const CONVERTING: CodeRules = { claims: false, readsOriginals: true, callbacks: null };
const EDITING: CodeRules = { claims: false, readsOriginals: true, callbacks: 'blotCallback' };
const BLOT: CodeRules = { claims: true, readsOriginals: true, callbacks: 'blotCallback' };
const BLOT_LATER: CodeRules = { claims: true, readsOriginals: false, callbacks: 'blotCallback' };
const MENTION: CodeRules = { claims: true, readsOriginals: true, callbacks: 'mentionCallback' };
const MENTION_LATER: CodeRules = { claims: true, readsOriginals: false, callbacks: 'mentionCallback' };
const LIST: CodeRules = { claims: true, readsOriginals: false, callbacks: null };
const MODULE: CodeRules = { claims: true, readsOriginals: false, callbacks: 'module' };

const row = (surface: Surface, level: Row['level'], suspects: Suspects, fate: Fate, code: CodeRules): Zone => ({
  surface,
  level,
  suspects,
  fate,
  code,
});

export const ZONES = {
  /** An editor's root: `quill.root.innerHTML = html`. */
  editorRoot: row('html-in', 'document', 'all', 'saved', NO_CODE),
  /** What an editor's container holds when Quill starts on it. */
  container: row('html-in', 'script', 'not-site-like', 'shown', NO_CODE),
  /** `clipboard.convert`. Quill 1 parses into a hidden element, reads a Delta from it, and empties it. */
  converting: row('html-in', 'document', 'all', 'read-once', CONVERTING),
  /** The same for the HTML that the editor starts from. */
  convertingStart: row('html-in', 'document', 'all', 'read-again', CONVERTING),
  /** Quill at work on its document, and its plain lines and texts, which write nothing later. */
  editing: row('blot', 'document', 'all', 'saved', EDITING),
  /** Any other blot's `create`, constructor or `format`. */
  blot: row('blot', 'document', 'all', 'saved', BLOT),
  /** A timer or a listener that a blot has registered. */
  blotCallback: row('blot', 'document', 'all', 'saved', BLOT_LATER),
  /** A mention blot. A mention is saved as its data, so nothing that goes from its markup is lost. */
  mention: row('mention', 'mention', 'all', 'shown', MENTION),
  mentionCallback: row('mention', 'document', 'all', 'shown', MENTION_LATER),
  /** quill-mention's dropdown. */
  mentionList: row('mention-list', 'mention', 'all', 'shown', LIST),
  /** A module of the site's or a plugin's, and its callbacks. */
  module: row('module', 'document', 'all', 'shown', MODULE),
  /** What a blot's `html()` gives to `getSemanticHTML()`. */
  exported: row('html-out', 'document', 'all', 'saved', NO_CODE),
  /** `<div class="ql-editor">`, with no editor behind it. */
  view: row('view', 'document', 'all', 'shown', NO_CODE),
  /** The rest of a string that holds a view. */
  afterView: row('view', 'document', 'after-view', 'shown', NO_CODE),
  /** The target of a framework's raw-HTML binding, such as `v-html`, on a Quill page. */
  binding: row('view', 'script', 'all', 'shown', NO_CODE),
  /** Any other write, where the reader has the whole site guarded. */
  wholeSite: row('page', 'script', 'not-built-script', 'shown', NO_CODE),
  /** Everything outside the zones above. */
  elsewhere: row('elsewhere', 'document', 'in-data', 'shown', NO_CODE),
  /** The same, for markup that no editor has seen, on a Quill page: a post drawn with plain `innerHTML`. */
  stray: row('stray', 'script', 'untamed', 'shown', NO_CODE),
  /** The same for an element that is filled only to be read. */
  scratch: row('stray', 'script', 'untamed', 'dropped', NO_CODE),
} satisfies Record<string, Zone>;

export const renderedBy = (zone: Zone, authors: Authors | undefined): Zone => ({ ...zone, authors });

export const atLevel = (zone: Zone, level: Row['level']): Zone => (zone.level === level ? zone : { ...zone, level });

/** A blot, a module or a list's renderer writes here, so the site's own templates stand beside the data. */
export const isRenderedBySite = (zone: Zone): boolean =>
  zone.code.callbacks !== null || zone.surface === 'mention-list' || zone.surface === 'html-out';

/** The zones for a write that no call and no place speaks for. Its element may yet get a view's class. */
export const isFallback = (zone: Zone): boolean =>
  zone === ZONES.elsewhere || zone === ZONES.binding || zone === ZONES.wholeSite;

/** A view holds only data. A binding may hold the site's own JSON or SVG too, and a page anything. */
export const holdsOnlyData = ({ suspects, level }: Zone): boolean => suspects === 'all' && level !== 'script';
