import axe from 'axe-core';
import { expect } from 'vitest';

/** Runs axe-core in light and in dark. `setScheme` is the driver's way to switch. */
export async function expectAccessible(page, setScheme) {
  await page.evaluate(axe.source);
  for (const scheme of ['light', 'dark']) {
    await setScheme(scheme);
    const { violations, passes } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => [scheme, id, nodes[0].html])).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
    if (process.env.BLOTTER_SCREENSHOTS) {
      const name = expect.getState().currentTestName.replace(/\W+/g, '-').slice(0, 50);
      await page.screenshot({
        path: `${process.env.BLOTTER_SCREENSHOTS}/${name}-${scheme}.png`,
        fullPage: !page.url().includes('popup'),
      });
    }
  }
}
