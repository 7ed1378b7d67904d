import { join, relative } from 'node:path';
import { BROWSERS, buildExtension, ROOT } from './lib/extension.ts';
import { writeZips } from './lib/zips.ts';

for (const browser of BROWSERS) await buildExtension(browser);
for (const path of Object.values(writeZips(join(ROOT, 'release')))) console.log(`Wrote ${relative(ROOT, path)}`);
