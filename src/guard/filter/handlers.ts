import { HANDLER_NAME } from '../patterns/events.ts';

export function isHandler(element: Element, name: string, value: string): boolean {
  // Browsers run some handlers that have no property (`onfocusin`). One word, as in `online=yes`, can call nothing.
  return HANDLER_NAME.test(name) && (name in element || /\W/.test(value));
}
