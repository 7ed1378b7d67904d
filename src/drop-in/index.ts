/** The package's entry point. Importing it does nothing. */
import { join } from './callers.ts';
import { readOptions } from './options.ts';
import type { Options } from './options.ts';

export type { OfferedPart as Part } from '../model/finding.ts';
export type { Finding, Options } from './options.ts';

/**
 * Guards this page's Quill editors and views, those that exist and those to come. On a server it does nothing.
 *
 * Returns a function that ends this call. While several calls are in force, the strictest of their settings hold.
 */
export function protect(options?: Options): () => void {
  if (typeof document === 'undefined' || typeof Element === 'undefined') return () => undefined;
  return join(readOptions(options));
}
