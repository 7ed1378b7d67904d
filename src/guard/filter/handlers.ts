import { HANDLER_NAME } from '../patterns/events.ts';
import { urlThreat } from './urls.ts';

/** A string literal that needs no escapes, and so means what it says. */
const CONSTANT = `(?:'([^'"\\\\]*)'|"([^'"\\\\]*)")`;
const OWN_EFFECT =
  '(?:remove|select|play|pause)\\(\\)|parent(?:Node|Element)\\.removeChild\\(this\\)|hidden *= *(?:true|!0)|' +
  'on(?:error|load) *= *null|' +
  `(?:src|alt|title|className|onerror|style\\.(?:display|visibility|opacity|color|background(?:Color)?)) *= *${CONSTANT}|` +
  `style\\.opacity *= *[\\d.]+|classList\\.(?:add|remove|toggle)\\(${CONSTANT}\\)`;
const NO_EFFECT = 'return (?:false|true)|event\\.(?:stopPropagation|preventDefault)\\(\\)';

/** Removes or hides its own element, or gives it a constant, harmless value: of no use to an attacker. */
export function isSelfContained(code: string, tag: string): boolean {
  // A frame or a script that is given another address loads it.
  if (/^(?:script|i?frame|embed)$/.test(tag) && code.includes('src')) return false;
  const statement = new RegExp(`\\s*(?:this\\.(?:${OWN_EFFECT})|${NO_EFFECT})\\s*(?:;\\s*|$)`, 'y');
  while (statement.lastIndex < code.length) {
    const match = statement.exec(code);
    if (!match || urlThreat(match[1] ?? match[2] ?? '', tag)) return false;
  }
  return true;
}

export function isHandler(element: Element, name: string, value: string): boolean {
  // Browsers run some handlers that have no property (`onfocusin`). One word, as in `online=yes`, can call nothing.
  return HANDLER_NAME.test(name) && (name in element || /\W/.test(value));
}
