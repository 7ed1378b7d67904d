import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src/model/x.ts', '../background/store.ts'],
  ['src/guard/filter/x.ts', '../zones/scope.ts'],
  ['src/guard/page/x.ts', '../frame/state.ts'],
  ['src/guard/filter/x.ts', '../frame/state.ts'],
  ['src/guard/zones/x.ts', '../writes/decide.ts'],
  ['src/guard/writes/x.ts', '../sinks/index.ts'],
  ['src/guard/sinks/x.ts', '../shields/index.ts'],
  ['src/guard/x.ts', 'webextension-polyfill'],
  ['src/guard/shields/x.ts', 'quill'],
  ['src/guard/x.ts', '../drop-in/index.ts'],
  ['src/drop-in/x.ts', '../guard/start/guard.ts'],
  ['src/drop-in/x.ts', '../bridge/outbox.ts'],
  ['src/drop-in/x.ts', '../model/settings.ts'],
  ['src/bridge/x.ts', '../model/settings.ts'],
  ['src/background/x.ts', '../guard/start/watch.ts'],
  ['src/ui/popup/x.tsx', '../../background/stores.ts'],
])('lint refuses %s an import of %s', async (filePath, from) => {
  const [{ messages }] = await eslint.lintText(`import x from '${from}';\nexport default x;\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['@typescript-eslint/no-restricted-imports']);
});

test.each(['zones', 'writes'])('lint lets %s wrap nothing', async (folder) => {
  const code = `import { wrapMethod } from '../page/wrap.ts';\nexport default wrapMethod;\n`;
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/guard/${folder}/x.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['@typescript-eslint/no-restricted-imports']);
});

test('lint lets no file of the guard export a variable', async () => {
  const [{ messages }] = await eslint.lintText('export let seen: boolean | undefined;\n', {
    filePath: 'src/guard/zones/x.ts',
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['no-restricted-syntax']);
});
