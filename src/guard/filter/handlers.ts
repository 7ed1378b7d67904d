import type { Threat } from '../../model/finding.ts';
import { urlThreat } from './urls.ts';
import type { Policy } from './verdict.ts';

/** A string literal that needs no escapes, and so means what it says. */
const CONSTANT = `(?:'([^'"\\\\]*)'|"([^'"\\\\]*)")`;
const OWN_EFFECT =
  'remove\\(\\)|parent(?:Node|Element)\\.removeChild\\(this\\)|hidden *= *(?:true|!0)|onerror *= *null|' +
  `(?:src|alt|title|className|onerror|style\\.(?:display|visibility|opacity)) *= *${CONSTANT}|` +
  `classList\\.(?:add|remove)\\(${CONSTANT}\\)`;

/** Removes or hides its own element, or gives it a constant, harmless value: of no use to an attacker who copies it. */
function isSelfContained(code: string): boolean {
  const statement = new RegExp(`\\s*(?:this\\.(?:${OWN_EFFECT})|return (?:false|true))\\s*(?:;\\s*|$)`, 'y');
  while (statement.lastIndex < code.length) {
    const match = statement.exec(code);
    if (!match || urlThreat(match[1] ?? match[2] ?? '', 'img')) return false;
  }
  return true;
}

/** Whether the whole attribute stands in the source of the site's function that is rendering. */
export function isSiteLiteral(name: string, value: string, policy: Policy): boolean {
  const source = policy.siteSource().replace(/\\(?=["'])/g, '');
  return [`"${value}"`, `'${value}'`, `${value}>`, `${value} `].some((rest) => source.includes(`${name}=${rest}`));
}

/** Nodes are inspected again when Quill moves them, long after the site's function has returned. */
const vouchedFor = new Set<string>();

export function isHandler(element: Element, name: string, value: string): boolean {
  // Browsers run some handlers that have no property (`onfocusin`). One word, as in `online=yes`, can call nothing.
  return /^on[a-z]{3,}$/.test(name) && (name in element || /\W/.test(value));
}

export function handlerThreat(name: string, value: string, policy: Policy, parsed: boolean): Threat | undefined {
  const attribute = `${name}=${value}`;
  if (!parsed && vouchedFor.has(attribute)) return undefined;
  const [literal, harmless] = [isSiteLiteral(name, value, policy), isSelfContained(value)];
  // A self-contained one from elsewhere, such as the site's saved HTML, goes too, but is no attack either.
  if (!literal || !harmless) return literal || harmless ? 'site-handler' : 'handler';
  vouchedFor.add(attribute);
  return undefined;
}
