/** A site's own bugs, and the ways in which they come to light. */
import { SITUATIONS } from './situations.js';

const { element, host } = lab;

function fail(message) {
  throw new Error(message);
}

/** Each throws, with a message of its own. */
export const MISTAKES = {
  'a null child': () => document.body.appendChild(null),
  'a child of another parent': () => host().insertBefore(element(), element()),
  'a position that does not exist': () => host().insertAdjacentHTML('nowhere', '<abbr>A</abbr>'),
  "a space in an attribute's name": () => host().setAttribute('not a name', ''),
  "a space in an element's name": () => element('not a tag'),
  'a listener that is a string': () => host().addEventListener('ping', 'listener'),
  'a value that cannot be converted': () => (host().innerHTML = { toString: () => fail('No text') }),
  "a throw in the site's code": () => fail('A plain bug'),
};

function caught(step) {
  try {
    step();
  } catch (error) {
    return error;
  }
}

/** Each has a native run the site's code. */
const CALLERS = {
  'in place': (run) => run(),
  'in a listener run by dispatchEvent'(run) {
    const target = host();
    target.addEventListener('ping', run);
    target.dispatchEvent(new Event('ping'));
  },
  'in a handler run by click': (run) => element('button', { onclick: run }).click(),
  'in a conversion': (run) => (host().innerHTML = { toString: () => (run(), '') }),
  'in a timer': (run) => setTimeout(run),
  'in a promise': (run) => Promise.resolve().then(run),
};

/** The whole stack of each mistake, and one taken by each caller. */
export async function stacks({ situation }) {
  Error.stackTraceLimit = Infinity;
  const taken = SITUATIONS[situation](() => [
    ...Object.entries(MISTAKES).map(([name, mistake]) => [name, caught(mistake).stack]),
    ...Object.entries(CALLERS).map(
      ([name, call]) => new Promise((resolve) => call(() => resolve([name, new Error().stack]))),
    ),
  ]);
  return Object.fromEntries(await Promise.all(taken));
}
