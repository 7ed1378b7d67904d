import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { BROWSERS, buildExtension, distOf } from './lib/extension.ts';
import type { BrowserName } from './lib/extension.ts';
import { serveLab } from './lib/lab.ts';
import { blotterReady, launch } from './lib/launch.ts';

const RUNS_A_ROUND = 3000;

const { values } = parseArgs({ options: { minutes: { type: 'string', default: '10' }, seed: { type: 'string' } } });
const firstSeed = Number(values.seed ?? randomInt(2 ** 30));
const minutes = Number(values.minutes);
if (!Number.isInteger(firstSeed) || !(minutes >= 0)) throw new Error('Usage: npm run fuzz -- [--minutes N] [--seed N]');

for (const browser of BROWSERS) await buildExtension(browser);
const server = await serveLab();
const end = Date.now() + minutes * 60_000;

async function fuzz(browser: BrowserName): Promise<void> {
  const session = await launch(browser, { extension: distOf(browser) });
  await (await blotterReady(session)).close();
  const tab = await session.newTab();
  let seed = firstSeed;
  do {
    await tab.goto(server.url('/quill-2.0.3+mention-3.4.1/fuzz'));
    const check = `lab.load('/properties.js').then(() => checkProperties({ seed: ${seed}, numRuns: ${RUNS_A_ROUND} }).failures)`;
    for (const failure of await tab.evaluate<unknown[], void>(check)) {
      console.error(`${browser}, seed ${seed}: ${JSON.stringify(failure)}`);
      process.exitCode = 1;
    }
    seed += 1;
  } while (Date.now() < end);
  console.log(
    `${browser}: ${(seed - firstSeed) * RUNS_A_ROUND} cases of each property, seeds ${firstSeed} to ${seed - 1}`,
  );
  await session.close();
}

await Promise.all(BROWSERS.map(fuzz));
server.close();
