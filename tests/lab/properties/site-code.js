/** For generated data, sent through generated site code, nothing runs and the site's own handlers all survive. */
import fc from 'fast-check';
import { SOURCES } from '../attacks/elsewhere.js';
import { PARSERS } from '../attacks/parsers.js';
import { CODE, MARKUP } from '../payloads.js';

export const keyOf = (table) => fc.constantFrom(...Object.keys(table));

const SPELLINGS = {
  plain: (code) => code,
  decimal: (code) => code.replace('t', '&#116;'),
  hex: (code) => code.replace('(', '&#x28;'),
  named: (code) => code.replace('.', '&period;'),
};

export const CHANGES = {
  cutStart: (text) => text.replace(/^\w+ /, ''),
  cutEnd: (text) => text.replace(/ \w+$/, ''),
  highlight: (text) => text.replace('Eve', '<mark>$&</mark>'),
  wrap: (text) => `<span class="chip">${text}</span>`,
  cell: (text) => `<table><tr><td>${text}</td></tr></table>`,
  join: (text) => ['Ada', text, 'Bob'].join(', '),
  repeat: (text) => `${text} ${text}`,
};

export const DELAYS = {
  none: (step) => step(),
  then: (step) => Promise.resolve().then(step),
  timer: (step) => new Promise((resolve) => setTimeout(() => resolve(step()))),
  async awaited(step) {
    await lab.nextTask();
    step();
  },
};

export const SINKS = {
  ...PARSERS,
  shadow: (node, html) => (lab.host(node).attachShadow({ mode: 'open' }).innerHTML = html),
};

const program = fc.record({
  before: fc.constantFrom('Dear Eve', "To O'Brien & Eve", 'Hi 李 Eve <3 '),
  after: fc.constantFrom('', ' and all', ' --> "x" too'),
  shape: keyOf(MARKUP),
  spelling: keyOf(SPELLINGS),
  source: keyOf(SOURCES),
  changes: fc.array(keyOf(CHANGES), { maxLength: 3 }),
  delay: keyOf(DELAYS),
  sink: keyOf(SINKS),
});

/** Tells how many of the site's two buttons work. */
async function play({ before, after, shape, spelling, source, changes, delay, sink }, code) {
  const data = SOURCES[source](before + MARKUP[shape](SPELLINGS[spelling](code)) + after);
  const text = changes.reduce((changed, change) => CHANGES[change](changed), data);
  const box = lab.host();
  await DELAYS[delay](() =>
    SINKS[sink](box, `<button onclick="liked(1)">Like</button>${text}<button onclick="liked(2)">Like</button>`),
  );
  let working = 0;
  window.liked = () => (working += 1);
  for (const button of (box.firstChild.shadowRoot ?? box).querySelectorAll('button')) button.click();
  return working;
}

/** Without Blotter, most programs are in `ran`. With it, none is, and nothing is `armed`. None is ever `broken`. */
export async function playSiteCode({ seed, numRuns }) {
  const programs = fc.sample(program, { seed, numRuns });
  const broken = [];
  const variant = (given) => async (code) => (await play(given, code)) === 2 || broken.push(given);
  const { ran, armed } = await lab.play({ payloads: CODE, variants: { ...programs.map(variant) } });
  return { ran: ran.map((found) => programs[parseInt(found)]), armed, broken };
}
