/** Properties of the filter, checked against the browser's own parser and, but for the last, the built extension. */
import fc from 'fast-check';
import { filterParsed } from '../../../src/guard/filter/index.ts';
import { isPlain } from '../../../src/guard/filter/plain.ts';
import { standInFor } from '../../../src/guard/filter/stand-in.ts';
import { harmless, hostile, nearlyPlain } from './markup.js';

const { element } = lab;
const list = lab.mentionEditor([]).getModule('mention').mentionList;

/** Guarded places to write to. They are detached, so that no frame loads. */
const PLACES = {
  view: () => element('div', { className: 'ql-editor' }),
  inForm: () => element('form').appendChild(PLACES.view()),
  inSvg: () => PLACES.view().appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'svg')),
  mentionList: () => (list.replaceChildren(), list.appendChild(element('li'))),
};
const place = fc.constantFrom(...Object.keys(PLACES));
const written = (target, innerHTML) => Object.assign(target, { innerHTML });
const unguarded = (markup) => written(element(), markup);

const all = (root) =>
  [...root.querySelectorAll('*')].flatMap((node) => [
    node,
    ...(node instanceof HTMLTemplateElement ? all(node.content) : []),
  ]);
const own = (node, member) => Object.getOwnPropertyDescriptor(Element.prototype, member).get.call(node);

/** Written apart from the filter's rules, and asks the browser wherever it can. */
function canRun(node) {
  const tag = own(node, 'localName').toLowerCase();
  if (['script', 'object', 'embed', 'base', 'link'].includes(tag)) return true;
  return [...own(node, 'attributes')].some(({ name, value }) => {
    if (/^on[a-z]+$/.test(name) && value.includes('hit(')) return true;
    if (name === 'srcdoc' || (tag === 'meta' && name === 'http-equiv' && value === 'refresh')) return true;
    if (name === 'attributeName' && value === 'href' && ['animate', 'set'].includes(tag)) return true;
    const protocol = /^(xlink:href|href|src|action|formaction)$/.test(name) && URL.parse(value)?.protocol;
    return protocol === 'javascript:' || (protocol === 'data:' && tag === 'iframe' && value.includes('ml'));
  });
}

const isSafe = (root) => !all(root).some(canRun);
let plainSeen = 0;

const PROPERTIES = {
  'nothing that can run survives, also when it is serialised and parsed again': fc.property(
    hostile,
    place,
    (markup, where) => {
      const once = written(PLACES[where](), markup);
      const again = unguarded(once.innerHTML);
      return isSafe(once) && isSafe(again) && isSafe(unguarded(again.innerHTML));
    },
  ),
  // The parser itself rearranges misnested markup, so the second pass is held against a second parse.
  'filtering twice equals filtering once': fc.property(hostile, (markup) => {
    const once = written(PLACES.view(), markup).innerHTML;
    fc.pre(unguarded(once).innerHTML === once);
    return written(PLACES.view(), once).innerHTML === once;
  }),
  'harmless markup is passed on untouched': fc.property(
    harmless,
    fc.constantFrom('view', 'mentionList'),
    (markup, where) => {
      const target = PLACES[where]();
      return written(target, markup).innerHTML === written(element(target.localName), markup).innerHTML;
    },
  ),
  'what the fast path passes, the filter would have left alone': fc.property(
    fc.oneof(nearlyPlain, hostile),
    fc.constantFrom('div', 'tr', 'select', 'textarea'),
    (markup, tag) => {
      if (!isPlain(markup, 'mention')) return true;
      if (markup.includes('=')) plainSeen += 1;
      const tree = written(standInFor(element(tag)), markup);
      return isSafe(tree) && !filterParsed(tree, { level: 'mention', siteSource: () => '' }).changed;
    },
  ),
};

window.checkProperties = ({ seed, numRuns }) => ({
  failures: Object.entries(PROPERTIES).flatMap(([name, property]) => {
    const { failed, counterexample, errorInstance } = fc.check(property, { seed, numRuns });
    return failed ? { name, counterexample, error: String(errorInstance) } : [];
  }),
  plainSeen,
  // Were the generator harmless, or the oracle blind, the first property would hold for nothing.
  dangerous: fc
    .sample(hostile, { seed, numRuns: 200 })
    .filter((markup) => !isSafe(written(element('template'), markup).content)).length,
});
