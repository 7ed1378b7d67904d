import { BROWSERS, buildExtension } from './lib/extension.ts';

for (const browser of BROWSERS) {
  await buildExtension(browser);
  console.log(`Built dist/${browser}`);
}
