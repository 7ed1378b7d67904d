import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSERS, ROOT } from './lib/extension.ts';
import { findBrowser } from './lib/find-browser.ts';

const RESULTS = join(ROOT, '.cache', 'results.json');

interface Results {
  numPassedTests: number;
  numFailedTests: number;
  testResults: { assertionResults: { meta: { payloadsStopped?: number } }[] }[];
}

const passes = (command: string): boolean =>
  spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit' }).status === 0;

BROWSERS.forEach(findBrowser);
const checks = ['npm run --silent lint', 'npm run --silent typecheck', 'npm run --silent build'].map(passes);

rmSync(RESULTS, { force: true });
const filters = process.argv.slice(2).map((argument) => JSON.stringify(argument));
const testsPassed = passes(
  `npx vitest run --reporter=dot --reporter=json --outputFile="${RESULTS}" ${filters.join(' ')}`,
);
const results = JSON.parse(readFileSync(RESULTS, 'utf8')) as Results;

const stopped = results.testResults
  .flatMap((file) => file.assertionResults)
  .reduce((sum, { meta }) => sum + (meta.payloadsStopped ?? 0), 0);
console.log(`Payloads that ran without Blotter and not with it: ${stopped}`);

// A suite can also fail outside any test, in a hook or on loading.
const failed = checks.filter((passed) => !passed).length + (results.numFailedTests || Number(!testsPassed));
console.log(`${checks.filter(Boolean).length + results.numPassedTests} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
