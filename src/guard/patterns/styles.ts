import { anyOf } from './pieces.ts';

/** A `style` attribute that could take an element from its place. */
export const MOVES_ELEMENT = anyOf(
  {
    places: /position|margin|offset/, // position: absolute
    transforms: /transform|translate|scale|rotate|zoom|animation/, // scale: 9
    spreads: /shadow|outline/, // box-shadow: 0 0 0 999px
    escape: /\\/, // p\6f sition
  },
  'i',
);

/** The same for a rule as the browser writes it, where only a negative margin counts. */
export const MOVES_OUT_OF_BOX = anyOf({
  places: /position|offset|margin[^;]*[ :]-/, // margin: -9px
  transforms: /transform|translate|scale|rotate|animation/, // scale: 9
  spreads: /shadow|outline/, // outline: 999px solid
});

/** A rule that could harm the page that it reaches. A mail's `p { margin: 0 }` is held in without a word. */
export const HARMFUL_STYLE = anyOf({
  hides: /display: none|visibility|opacity|filter|clip|transparent/, // display: none
  disguises: /position|content:|transform|pointer-events/, // content: "Pay"
  reports: /url\(/, // background: url(/seen)
});

/** `120px`, but not `0.120px`. */
export const HUNDREDS_OF_PIXELS = /(?<![.\d])\d{3,}(?:\.\d+)?px/;

const QUILLS_TEXT_CLASS = /"ql-(?:mention-denotation-char|(?:align|indent|size|font)-\w+)"/.source;
/** In markup, what the page's style sheets may pick an element by: `class="modal"`, but not `class="ql-size-huge"`. */
export const STYLING_HOOK = new RegExp(`\\b(?:class|id|role)\\s*=(?!${QUILLS_TEXT_CLASS})`, 'i');

/** A selector from Quill's style sheet: `.ql-editor p`. */
export const QUILL_SELECTOR = /\.ql-(?:editor|snow|bubble)\b/;

/** A value of the data that could become an element's position. */
export const NAMES_A_POSITION = anyOf({ declaration: /position\s*:/, value: /^fixed$/ }, 'i');

/** What a selector is read by. */
export const SELECTOR_TOKEN = anyOf({ escape: /\\./, string: /"(?:\\.|[^"\\])*"/, pseudo: /::/, character: /./ }, 'gs');
