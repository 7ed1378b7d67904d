import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

interface Scratch {
  path: string;
  remove(): void;
}

/** A new folder outside the checkout. */
export function scratchFolder(): Scratch {
  const path = mkdtempSync(join(tmpdir(), 'blotter-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }) };
}
