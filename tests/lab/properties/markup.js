/** Generators of markup. */
import fc from 'fast-check';

const one = (words) => fc.constantFrom(...(Array.isArray(words) ? words : words.split(' ')));
const joined = (part, maxLength, glue = '') =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(glue));
const oddCase = (words) => fc.oneof({ weight: 4, arbitrary: one(words) }, fc.mixedCase(one(words)));

const PLAIN_TAGS = 'span div p a b i img li ul table tr td svg g path use br';
const TRICKY_TAGS =
  'svg math mtext mi mglyph malignmark annotation-xml foreignObject desc style title textarea noscript xmp noembed ' +
  'noframes iframe template select option selectedcontent form table caption colgroup button details video source image font';
const BANNED_TAGS = 'script object embed base link meta animate set dialog frameset frame plaintext body';

const URLS = [
  'javascript:hit()',
  ' JaVa&#9;Script:hit()',
  '&#1;java\nscript&colon;hit()',
  '&#x6a;avascript:hit()',
  'data:text/html,x',
  'data:image/svg+xml,x',
  '#a',
  'data:,',
  'https://a.localhost:1/',
];
const BREAKOUTS = ['</style>', '</title>', '</noscript>', '</textarea>', '</xmp>', '</iframe>', '-->', ']]>', '>', ''];
const PAYLOADS = [
  '<img src=data:, onerror=hit()>',
  '<svg><svg onload=hit()>',
  '<a href=javascript:hit()>',
  '<script>hit()</script>',
];
const breakout = fc.tuple(one(BREAKOUTS), one(PAYLOADS)).map((parts) => parts.join(''));
const STYLES = [
  'color:red',
  'position:fixed',
  'POSITION : absolute',
  'p\\6fsition:fixed',
  'p&#111;sition:fixed',
  '--a:fixed;position:var(--a)',
];

const attribute = fc
  .tuple(
    fc.oneof(
      fc.tuple(oddCase('onerror onload onclick onfocusin ontoggle onbegin'), one(['hit()', 'hit&#40;)'])),
      fc.tuple(oddCase('href src xlink:href action formaction srcdoc to'), one(URLS)),
      fc.tuple(oddCase('title class data-value id alt'), fc.oneof(one('x cookie'), breakout)),
      fc.tuple(oddCase('style'), one(STYLES)),
      one([
        ['encoding', 'text/html'],
        ['attributeName', 'href'],
        ['http-equiv', 'refresh'],
        ['name', 'cookie'],
        ['name', 'parentNode'],
        ['name', 'firstElementChild'],
        ['color', 'red'],
        ['shadowrootmode', 'open'],
      ]),
    ),
    one(['"', '"', "'", '']),
    one([' ', ' ', ' ', '\n', '/', '\f', '']),
  )
  .map(([[name, value], quote, space]) => `${space}${name}=${quote}${value}${quote}`);

const tagOf = (names, attributes) =>
  fc.tuple(one(['<', '<', '<', '</']), names, attributes, one(['>', '>', '>', '/>'])).map((parts) => parts.join(''));
const scraps = one([
  'text',
  ' ',
  '<!--',
  '-->',
  '--!>',
  '<![CDATA[',
  ']]>',
  '<?x ',
  '<',
  '>',
  '"',
  '&lt;',
  '\0',
  '&lt;img src=data:, onerror=hit()&gt;',
]);

/** Nested and misnested, with SVG and MathML, odd case and entities. */
export const hostile = joined(
  fc.oneof(
    { weight: 6, arbitrary: tagOf(oddCase(TRICKY_TAGS), fc.constant('')) },
    { weight: 3, arbitrary: tagOf(oddCase(`${PLAIN_TAGS} ${TRICKY_TAGS} ${BANNED_TAGS}`), joined(attribute, 3)) },
    { weight: 2, arbitrary: scraps },
    breakout,
  ),
  14,
);

/** Close to what the fast path takes, so that much of it passes and the rest just misses. */
export const nearlyPlain = joined(
  fc.oneof({ weight: 6, arbitrary: tagOf(oddCase(PLAIN_TAGS), joined(attribute, 1)) }, scraps),
  3,
);

const harmlessAttribute = one([
  ' class=" a  b "',
  ' title="a --> b"',
  ' data-value="<img onerror=x>"',
  ' style="color: red"',
  ' href="slack://a"',
  ' href="?a=1&copy=2"',
  ' id="name"',
  ' aria-label="javascript: the good parts"',
  ' online',
  ' x-custom="1"',
  ' for="a"',
]);
const harmlessLeaf = one([
  "O'Brien & Sons",
  '李 😀',
  'I <3 "tags"',
  'R&amp;D',
  '<ada@example.com>',
  '<br>',
  '<!-- <b>note</b> -->',
  '<input name="title">',
  '<svg><use href="#a"/></svg>',
  '<math><mi>x</mi></math>',
  '<img src="data:," alt="">',
]);

export const { harmless } = fc.letrec((tie) => ({
  harmless: joined(fc.oneof({ maxDepth: 4 }, harmlessLeaf, tie('element')), 3),
  element: fc
    .tuple(
      oddCase('div span p a b li td table h1 o:p math-field details label text'),
      joined(harmlessAttribute, 3),
      tie('harmless'),
      fc.boolean(),
    )
    .map(([tag, attributes, inner, closed]) => `<${tag}${attributes}>${inner}${closed ? `</${tag}>` : ''}`),
}));
