import { exec } from 'node:child_process';
import { BROWSERS, ROOT } from './lib/extension.ts';
import { findBrowser } from './lib/find-browser.ts';
import { conclude, runVitest } from './lib/vitest.ts';
import type { Tally } from './lib/vitest.ts';

/** Runs one of the package's scripts. Its output comes in one piece at its end, since others run beside it. */
function check(script: string): Promise<Tally> {
  return new Promise((resolve) => {
    exec(`npm run --silent ${script}`, { cwd: ROOT, maxBuffer: Infinity }, (error, stdout, stderr) => {
      console.log(`${stdout}${stderr}${script}: ${error ? 'FAILED' : 'ok'}`);
      resolve({ passed: Number(!error), failed: Number(Boolean(error)) });
    });
  });
}

BROWSERS.forEach(findBrowser);
console.log('Building, linting and checking types…');
const checks = Promise.all([check('lint'), check('typecheck')]);
const built = await check('build');
const tests = await runVitest(process.argv.slice(2));
const checked = await checks;

console.log(`Payloads that ran without Blotter and not with it: ${tests.payloadsStopped}`);
conclude(built, ...checked, tests);
