/** How `sinks/` describes a call. `decide.ts` says what is to be done with it, and the other files here do that. */
import type { Call } from '../page/wrap.ts';
import type { Zone } from '../zones/table.ts';

/** What one of the HTML parsers does, so that the guard can rehearse a call to it, or do its work with nodes. */
export interface Parser {
  /** Which argument is the markup. */
  at: number;
  /** The new nodes replace all of the parent's children, are added to them, or are returned with their scripts alive. */
  effect: 'replaces' | 'adds' | 'returns';
  /** For one that adds: the children between which the new nodes will go. */
  bounds?(write: MarkupWrite): [after: Node | null, before: Node | null];
  /** Makes the same call on an inert stand-in for the parent, and returns what holds the nodes. */
  rehearse(write: MarkupWrite, standIn: Element, value: unknown): Node;
  /** Does with finished nodes what the call would have done with markup. */
  place(write: MarkupWrite, nodes: DocumentFragment): unknown;
}

/** `parent.innerHTML = markup`, or the same by another parser. */
export interface MarkupWrite extends Call {
  kind: 'markup';
  parser: Parser;
  parent: Node;
  markup: string;
}

/** `DOMParser` or a template has parsed `markup` into `parent`, where nothing loads or runs until it is taken out. */
export interface InertWrite {
  kind: 'inert';
  parent: Node;
  markup: string;
}

/** `document.write(chunk)`. One tag may come in several calls, so `markup` is all since the page was opened. */
export interface PageWrite {
  kind: 'page';
  parent: Document;
  markup: string;
  chunk: string;
  /** An earlier call ended inside a view, so no end tag can be taken for the site's. */
  leftViewOpen: boolean;
  /** It makes a page of its own. Otherwise a script is writing into the server's markup. */
  isWholePage: boolean;
}

/** `parent.append(node)`, for an element or a fragment. */
export interface NodeWrite {
  kind: 'node';
  parent: Node;
  node: Node;
}

/** The browser has parsed `node` from the server's HTML into `parent`. It has had no turn to run yet. */
export interface ServedWrite {
  kind: 'served';
  parent: Node;
  node: Node;
}

/** `element.setAttribute(name, value)`, or the same by a property or an `Attr`. The name is in lower case. */
export interface AttributeWrite {
  kind: 'attribute';
  element: Element;
  name: string;
  value: string;
}

/** Code, or its address, with no markup around it. */
export interface CodeWrite {
  kind: 'code';
  /** A script's `text` or `src`, a timer's string, or an address that `window.open` or an SVG link is given. */
  what: 'text' | 'src' | 'timer' | 'address';
  value: string;
  /** For the first two. */
  script?: Element;
}

export type Write = MarkupWrite | InertWrite | PageWrite | NodeWrite | ServedWrite | AttributeWrite | CodeWrite;

export type Decision =
  /** Nothing in it can act: the page's own call is made. */
  | { action: 'pass' }
  /** It could act, but nothing says that it is data. The call is made, and looked at again when the script ends. */
  | { action: 'watch' }
  /** It goes through the filter, under this zone's rules. */
  | { action: 'filter'; zone: Zone }
  /** It is off the page, and the place where it is attached will decide. What would run even there is paused. */
  | { action: 'park'; paused: boolean }
  /** The same, but a part of it cannot wait, such as a view among it. So it is filtered first. */
  | { action: 'filter-and-park'; zone: Zone; paused: boolean };
