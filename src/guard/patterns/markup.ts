/** Questions that are put to markup without parsing it. */
import { anyOf } from './pieces.ts';

/** Elements whose content is text in HTML and markup in SVG or MathML. */
export const RAW_TEXT = 'style,script,xmp,iframe,noembed,noframes,noscript,plaintext,textarea,title';

/** `<img onerror=`, wherever it stands. */
export const ANY_HANDLER = /\Won\w+\s*=/i;

/** All that could run in a frame's own page. */
export const RUNS_IN_A_PAGE = anyOf(
  {
    actingTag: /<(?:script|i?frame|object|embed|animate|set)/, // <script>
    redirect: /<meta[^>]*http-equiv/, // <meta http-equiv=refresh>
    handler: /[\s"'/]on\w+\s*=/, // <b onclick=
    scriptUrl: /:(?<=s\s*c\s*r\s*i\s*p\s*t\s*:)/, // javascript:
    // A reference might spell a script URL, unless it is one that escaping makes.
    namedReference: /&(?!(?:amp|lt|gt|quot|nbsp);)\w+;/, // &colon;
    numericReference: /&#/, // &#106;
  },
  'i',
);

/** How the value of an address starts, if it could be a script URL: `&#106;`, `javascript:`, `java&Tab;`. */
const SCRIPT_SCHEME = /&|[jv][a-z\t\n\r]*[:&]/.source;

/** A link that may open outside its frame's sandbox: `href="javascript:`. */
export const SCRIPT_LINK = new RegExp(`(?:href|action|to|values)\\s*=[\\0- "']*(?:${SCRIPT_SCHEME})`, 'i');

/** `<iframe`, or another element that loads a page. */
export const FRAME_TAG = /<(?:i?frame|object|embed)/i;

const VIEW_NAME = /ql(?:-|&#\w+;?)(?:editor|snow|bubble)/.source; // ql-editor, ql&#45;editor
const CLASS_SO_FAR = /class\s*=\s*(?:"[^"]{0,2000}|'[^']{0,2000}|[^\s<>]{0,99})/.source; // class="post ql-editor
/** Where a view's class stands. It finds the name first, which is rare, and then looks back. */
export const VIEW_CLASS = new RegExp(`${VIEW_NAME}(?<=${CLASS_SO_FAR})`, 'i');

export const SCRIPT_OR_START_TAG = anyOf(
  {
    script: /<script[^>]*>([^]*?)(?:<\/script|$)/, // <script>a()</script, with its text captured
    startTag: /<[a-z](?:[^<>"']|"[^"]*"|'[^']*')*>/, // <b title=">">
  },
  'gi',
);

/** In a start tag: `title="a"`, `title='a'`, `title=a`. */
export const ATTRIBUTE = /[^\s=/"']+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)/g;

export const DOCTYPE = /^\s*<!doctype[^>]*>/i;

/** `<img src=`, with no `>` to come. */
export const ENDS_IN_TAG = /<[^>]*$/;
/** `<script>a(`, with no end tag to come. */
export const ENDS_IN_SCRIPT = /<script(?![^]*<\/script)/i;

/** Text that a parser could take for a tag or a comment: `<b`, `</`, `<!`. */
export const TAG_LIKE = /<[\w/!?]/;

/** `<td`, `<caption`, `<body`: the parser drops these where they don't belong. */
export const TAG_THAT_NEEDS_ITS_PLACE = anyOf(
  { table: /<(?:t[dhrbf]|caption|col)/, page: /<(?:body|html|head|frame)/ },
  'i',
);

const SIMPLE_TAG = /\/?[a-z][\w-]*(?:\s+[\w-]+(?:="[^"<]*")?){0,32}\s*\/?>/.source; // a href="/">
/** Markup that could change how the string after it is read. */
export const MAY_STAY_OPEN = anyOf(
  {
    otherRules: /<(?:svg|math|select)/, // <svg>
    noSimpleTag: `<(?!${SIMPLE_TAG})`, // <!--, <a title='
  },
  'i',
);

/** Text that is plainly an attack, and no mere formula. */
export const LOOKS_HOSTILE = anyOf(
  {
    handler: /[\s"'/]on\w+\s*=/, // <b onclick=
    actingTag: /<(?:script|iframe|object|embed)/, // <script>
    scriptUrl: /script:/, // javascript:
  },
  'i',
);

/** `<noscript>` and, apart, what a live parser reads as its text: all up to the first `</noscript`. */
export const NOSCRIPT_CONTENT = /(<noscript(?=[\s/>])[^>]*>)([^]*?)(?=<\/noscript[\s/>]|$)/gi;

/** Inside a serialised `noscript`, a sign that a live parser would have ended it elsewhere. */
export const HIDDEN_NOSCRIPT_END = anyOf({ endTag: /(?:<|&lt;)\/noscript/, neverEnds: /<plaintext/ }, 'i');

/** What follows a tag's name, up to its `>`, if no quote or space is out of place: ` src="/a.js" async>`. */
export const REST_OF_PLAIN_TAG = /^(?: +[\w:-]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'>]+(?=[ >])))?){0,32} *>/;

/** A start tag with a view's class, with its name captured: `<section class="ql-editor"`. */
export const VIEW_TAG_NAME = new RegExp(
  `<([a-z][\\w:-]*)(?:[^<>"']|"[^"]*"|'[^']*'){0,400}?${CLASS_SO_FAR}${VIEW_NAME}`,
  'gi',
);
