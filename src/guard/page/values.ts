/** Small questions about values that the page has handed over. */
export const isString = (value: unknown): value is string => typeof value === 'string';

export const isFunction = (value: unknown): value is (this: unknown, ...args: unknown[]) => unknown =>
  typeof value === 'function';

/** Neither null nor a function. */
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const lower = (text: string): string => text.toLowerCase();

/** Runs a step that may fail on a frozen or unusual page. Returns whether it worked. */
export function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
