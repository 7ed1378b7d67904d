/** The first script of every lab page: records what the page reports, and sets up `?around=`. */
const noise = (window.noise = { console: [], errors: [], violations: [] });
for (const level of ['log', 'info', 'warn', 'error']) {
  console[level] = (...parts) =>
    noise.console.push([level, ...parts.filter((part) => typeof part === 'string')].join(' '));
}
addEventListener('error', ({ message }) => noise.errors.push(message));
addEventListener('unhandledrejection', ({ reason }) => noise.errors.push(String(reason)));
addEventListener('securitypolicyviolation', (event) => noise.violations.push(event.effectiveDirective), true);

/** Wraps the parsers as a monitoring script or a Trusted Types shim would: `change` sees each value on its way. */
function wrapParsers(change) {
  const descriptor = Object.getOwnPropertyDescriptor(Element.prototype, 'innerHTML');
  Object.defineProperty(Element.prototype, 'innerHTML', {
    ...descriptor,
    set(value) {
      descriptor.set.call(this, change(value));
    },
  });
  const { insertAdjacentHTML } = Element.prototype;
  Element.prototype.insertAdjacentHTML = function (where, value) {
    return insertAdjacentHTML.call(this, where, change(value));
  };
  const { parseFromString } = DOMParser.prototype;
  DOMParser.prototype.parseFromString = function (value, type) {
    return parseFromString.call(this, change(value), type);
  };
}

const asIs = (value) => value;
const SURROUNDINGS = {
  'default-policy': () => window.trustedTypes.createPolicy('default', { createHTML: asIs, createScriptURL: asIs }),
  'named-policy'() {
    const policy = window.trustedTypes.createPolicy('app', { createHTML: asIs, createScriptURL: asIs });
    window.signScriptUrl = (url) => policy.createScriptURL(url);
    wrapParsers((value) => policy.createHTML(value));
  },
  // jQuery, which the lab holds, writes bare strings as it starts. After that the page refuses them.
  'signed-start'() {
    const policy = window.trustedTypes.createPolicy('app', { createHTML: asIs });
    wrapParsers((value) => (window.lab ? value : policy.createHTML(value)));
  },
  'wrapped-natives': () => wrapParsers(asIs),
  'frozen-natives': () => [Element, Node, Document, WeakMap].forEach(({ prototype }) => Object.freeze(prototype)),
  'array-to-json': () => Object.defineProperty(Array.prototype, 'toJSON', { value: () => 'as Prototype.js had it' }),
};
SURROUNDINGS[new URLSearchParams(location.search).get('around')]?.();
