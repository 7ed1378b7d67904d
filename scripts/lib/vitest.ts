/** What the test commands share. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './extension.ts';
import { scratchFolder } from './scratch.ts';

const RESULTS = join(ROOT, '.cache', 'results.json');
const REPORTERS = ['./scripts/lib/progress.ts', 'minimal', 'json'].map((name) => `--reporter=${name}`);

interface Results {
  numPassedTests: number;
  numFailedTests: number;
  testResults: { assertionResults: { meta: { payloadsStopped?: number } }[] }[];
}

export interface Tally {
  passed: number;
  failed: number;
}

/** Runs Vitest with these arguments, and with `variables` added to its environment. */
export async function runVitest(
  filters: string[],
  variables: Record<string, string | undefined> = {},
): Promise<Tally & { payloadsStopped: number }> {
  rmSync(RESULTS, { force: true });
  const bundles = scratchFolder();
  const command = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', ...REPORTERS, `--outputFile=${RESULTS}`];
  const env = { ...process.env, BLOTTER_BUNDLES: bundles.path, ...variables };
  const vitest = spawn(process.execPath, [...command, ...filters], { cwd: ROOT, env, stdio: 'inherit' });
  const [status] = (await once(vitest, 'close')) as [number | null];
  bundles.remove();
  if (!existsSync(RESULTS)) return { passed: 0, failed: 1, payloadsStopped: 0 };

  const results = JSON.parse(readFileSync(RESULTS, 'utf8')) as Results;
  return {
    passed: results.numPassedTests,
    // A suite can also fail outside any test, in a hook or on loading.
    failed: results.numFailedTests || Number(status !== 0),
    payloadsStopped: results.testResults
      .flatMap((file) => file.assertionResults)
      .reduce((sum, { meta }) => sum + (meta.payloadsStopped ?? 0), 0),
  };
}

/** Prints the closing line, and sets the exit code. */
export function conclude(...tallies: Tally[]): void {
  const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  process.exitCode = total('failed') > 0 ? 1 : 0;
}
