/** Generated arguments, all harmless. Each is plain data until `realise` makes it, so that a failure can be printed. */
import fc from 'fast-check';

const { element } = lab;

const STRINGS = {
  markup: [
    '',
    'text',
    '<b>bold</b>',
    '<abbr title="a">A</abbr> &amp; b',
    '<tr><td>cell',
    '<a href="/a">link</a><!--c-->',
    'turn on=off <q',
    '<p style="color: red">\0',
  ],
  position: ['beforebegin', 'afterbegin', 'beforeend', 'AfterEnd', 'nowhere'],
  type: ['text/html', 'image/svg+xml', 'text/plain'],
  command: ['insertHTML', 'INSERTHTML', 'insertText', 'unknown'],
  tag: ['b', 'A', 'x-card', 'not a name', ''],
  namespace: ['', 'http://www.w3.org/1999/xhtml', 'http://www.w3.org/2000/svg', 'http://www.w3.org/1999/xlink'],
  name: ['title', 'href', 'SRC', 'data-id', 'xlink:href', 'not a name', ''],
  address: ['', '/none', '#top', ' /none?a=<b>'],
  code: ['', '{"a": 1}', '1 < 2'],
  eventType: ['ping', 'click'],
};

const NODES = {
  element: () => element('i', { textContent: 'new' }),
  parsed: () => element('div', { innerHTML: '<abbr title="a">A</abbr>' }).firstChild,
  text: () => new Text('new'),
  comment: () => new Comment('new'),
  fragment: () => element('template', { innerHTML: '<u>one</u>two' }).content,
  doctype: () => document.implementation.createDocumentType('html', '', ''),
  document: () => document.implementation.createHTMLDocument(''),
  attribute: () => Object.assign(document.createAttribute('href'), { value: '/a' }),
  usedAttribute: ({ sibling }) => sibling.getAttributeNode('title'),
  child: ({ child }) => child,
  sibling: ({ sibling }) => sibling,
  ancestor: ({ root }) => root,
};

const OPTIONS = ['capture', 'once', 'passive', 'is', 'preventScroll', 'selfOnly', 'serializableShadowRoots', 'timeout'];

const OTHERS = {
  null: () => null,
  undefined: () => undefined,
  true: () => true,
  zero: () => 0,
  number: () => 1.5,
  bigint: () => 5n,
  symbol: () => Symbol('given'),
  object: () => ({}),
  noPrototype: () => Object.create(null),
  array: () => ['<b>a</b>', 'b'],
  boxed: () => Object('<b>boxed</b>'),
  likeElement: () => ({ nodeType: 1 }),
  inheritsElement: () => Object.create(HTMLElement.prototype),
  event: () => new Event('ping', { bubbles: true }),
  function: (note) => () => note('called'),
  listener: (note) => ({ handleEvent: () => note('handleEvent') }),
  options: (note) =>
    Object.defineProperties({}, Object.fromEntries(OPTIONS.map((key) => [key, { get: () => note(key) }]))),
};

/** The methods that an object may have for becoming a string. */
const CONVERSIONS = [['toString'], ['toString', 'valueOf'], ['valueOf'], ['toPrimitive', 'toString', 'valueOf']];

/** What a conversion does in place of giving its string. */
const MISHAPS = {
  throws() {
    throw new RangeError('The conversion failed');
  },
  givesSymbol: () => Symbol('converted'),
  givesObject: () => ({}),
  givesNull: () => null,
  givesNumber: () => 500,
};

const named = (kind, names) => fc.constantFrom(...names).map((name) => ({ [kind]: name }));
const node = (...names) => named('node', names);
const other = (...names) => named('other', names);
const mostly = (usual, rare, weight = 3) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });

function stringOrObject(strings) {
  const string = named('string', strings);
  const outcome = mostly(string, named('mishap', Object.keys(MISHAPS)), 2);
  const objects = CONVERSIONS.map((names) =>
    fc.record({ methods: fc.tuple(...names.map((name) => fc.tuple(fc.constant(name), outcome))) }),
  );
  return fc.oneof(string, fc.oneof(...objects));
}

const FITTING = {
  ...Object.fromEntries(Object.entries(STRINGS).map(([kind, strings]) => [kind, stringOrObject(strings)])),
  node: node(...Object.keys(NODES), 'element', 'parsed', 'sibling'),
  child: mostly(node('child'), other('null')),
  attribute: mostly(node('attribute'), node('usedAttribute')),
  document: node('document'),
  flag: mostly(other('true', 'zero', 'options'), stringOrObject(['1'])),
  options: other('undefined', 'options', 'true'),
  callback: mostly(other('function', 'function', 'listener', 'null'), stringOrObject(['0'])),
  event: other('event'),
};
const anything = fc.oneof(
  other(...Object.keys(OTHERS)),
  other('null', 'undefined', 'symbol'),
  FITTING.node,
  FITTING.markup,
);

const wrongReceiver = fc.oneof(
  other('null', 'undefined', 'number', 'object', 'likeElement', 'inheritsElement'),
  node('element', 'text', 'fragment', 'attribute', 'document'),
);

/** A call of a native that takes these kinds. Most are near to a right one, so that they get past the first check. */
export function callsTaking(kinds) {
  const all = fc.tuple(...kinds.map((kind) => mostly(FITTING[kind], anything)), anything);
  const count = mostly(fc.constant(kinds.length), fc.nat(kinds.length + 1));
  return fc.record({
    receiver: mostly(fc.constant('right'), wrongReceiver, 4),
    args: fc.tuple(all, count).map(([args, length]) => args.slice(0, length)),
    attached: fc.boolean(),
  });
}

function convertible(methods, note) {
  const entries = methods.map(([name, { string, mishap }]) => [
    name === 'toPrimitive' ? Symbol.toPrimitive : name,
    (...hint) => {
      note(`${name}(${hint})`);
      return mishap ? MISHAPS[mishap]() : string;
    },
  ]);
  return Object.fromEntries(entries);
}

/** Makes the value. It calls `note` whenever code of its own is run. */
export function realise(value, scene, note) {
  if (value.node) return NODES[value.node](scene);
  if (value.other) return OTHERS[value.other](note);
  return value.methods ? convertible(value.methods, note) : value.string;
}
