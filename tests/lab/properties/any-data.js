/** For data of any shape, depth and spelling that the site's code writes out, nothing runs and its own buttons work. */
import fc from 'fast-check';
import { MACHINERY_KEYS, ODD_SPELLINGS } from '../attacks/data.js';
import { CODE, MARKUP, PRESSED } from '../payloads.js';
import { CHANGES, DELAYS, keyOf, SINKS } from './site-code.js';

/** Mostly handlers that need a press: the stray rule would stop the others without provenance. */
const SHAPES = {
  ...PRESSED,
  upperCase: (code) => `<B data-event=click ONCLICK = "${code}">Ada</B>`,
  slashes: (code) => `<b/data-event="click"/onclick="${code}">Ada</b>`,
  img: (code) => MARKUP.img(`"${code}"`),
};

const REFERENCES = {
  none: (character) => character,
  decimal: (character) => `&#${character.codePointAt(0)};`,
  padded: (character) => `&#000${character.codePointAt(0)};`,
  hex: (character) => `&#X${character.codePointAt(0).toString(16)};`,
  named: (character) => ({ '(': '&lpar;', ')': '&rpar;', '.': '&period;' })[character] ?? character,
};

/** Any text that neither ends a comment nor leaves its attribute. */
const comment = fc
  .array(
    fc.oneof(
      fc.constantFrom(...Object.values(ODD_SPELLINGS)),
      fc.string({ unit: 'binary', maxLength: 3 }),
      fc.string({ unit: 'binary-ascii', maxLength: 3 }),
      fc.oneof(fc.nat(0x9f), fc.nat(0x11ffff)).map((point) => `&#${point};`),
    ),
    { maxLength: 4 },
  )
  .map((pieces) => pieces.join('').replace(/["*]|&#42\b/g, ''));

const key = fc.oneof(fc.constantFrom(...MACHINERY_KEYS), fc.stringMatching(/^[a-z]{1,4}$/));

/** One level of the data: an array if it has no `key`, or else an object with other members `beside`. */
const level = fc.record({
  key: fc.option(key, { freq: 4 }),
  beside: fc.dictionary(key, fc.constantFrom(1, 'Ada', null, true, [], {}), { maxKeys: 3, noNullPrototype: true }),
});

const program = fc.record({
  shape: keyOf(SHAPES),
  comment,
  references: fc.array(keyOf(REFERENCES), { minLength: 1, maxLength: 5 }),
  levels: fc.array(level, { maxLength: 24, size: 'max' }),
  asKey: fc.boolean(),
  holder: fc.constantFrom('embed', 'update', 'deleted', 'argument'),
  changes: fc.array(keyOf(CHANGES), { maxLength: 2 }),
  delay: keyOf(DELAYS),
  sink: keyOf(SINKS),
});

function holders() {
  const name = lab.registerEmbed((node) => (node.textContent = 'Card'));
  const { quill, module } = lab.withModule(
    class {
      keep = (entry) => entry;
    },
  );
  const first = () => quill.getContents().ops[0].insert[name];
  const embed = (value) => (lab.embed(name, value, quill), first());
  return {
    embed,
    update: (value) => (quill.updateContents([{ insert: { [name]: value } }]), first()),
    deleted(value) {
      const kept = embed(value);
      quill.setText('');
      quill.history.clear();
      return kept;
    },
    argument: (value) => module.keep(value),
  };
}

function spelt({ shape, comment, references }, code) {
  const characters = [...code].map((character, at) => REFERENCES[references[at % references.length]](character));
  return `Dear Eve ${SHAPES[shape](`/*${comment}*/${characters.join('')}`)} and all`;
}

/** Buries `markup` in the program's levels, hands that to an editor, and digs it out of what comes back. */
function passedThrough(hold, { levels, asKey }, markup) {
  const bury = (inner, { key, beside }) => (key === null ? [beside, inner] : { ...beside, [key]: inner });
  const { card } = hold({ card: levels.reduce(bury, asKey ? { [markup]: 1 } : markup) });
  const found = levels.reduceRight((outer, { key }) => outer[key ?? 1], card);
  return asKey ? Object.keys(found)[0] : found;
}

/** Tells whether the site's own button works. */
async function play(hold, given, code) {
  const data = passedThrough(hold, given, spelt(given, code));
  const text = given.changes.reduce((changed, change) => CHANGES[change](changed), data);
  const box = lab.host();
  await DELAYS[given.delay](() => SINKS[given.sink](box, `<p>${text}</p><button onclick="liked(1)">Like</button>`));
  let works = false;
  window.liked = () => (works = true);
  (box.firstChild.shadowRoot ?? box).querySelector('button').click();
  return works;
}

/** With Blotter there are no `failures`. Without it, nearly every program is one, with the fault `ran`. */
export async function checkAnyData({ seed, numRuns }) {
  const programs = fc.sample(program, { seed, numRuns });
  const holds = holders();
  const failures = [];
  const variant = (given, index) => [
    `data ${index}`,
    async (code) => (await play(holds[given.holder], given, code)) || failures.push({ fault: 'broken', ...given }),
  ];
  const { ran } = await lab.play({ payloads: CODE, variants: Object.fromEntries(programs.map(variant)) });
  for (const [, index] of ran.join().matchAll(/data (\d+)/g)) failures.push({ fault: 'ran', ...programs[index] });
  return { failures };
}
