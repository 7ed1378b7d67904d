import { wholeOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';

/** Names exactly this part, however long it is. An attacker cannot write another with the same name. */
export function digestOf(part: Part): string {
  // The library works out its tables as it loads. `require` puts that off until the first need.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { sha256Hex } = require('./sha256.ts') as typeof import('./sha256.ts');
  return (part.digest ??= sha256Hex(wholeOf(part)));
}
