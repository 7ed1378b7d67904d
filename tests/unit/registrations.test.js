import { expect, test } from 'vitest';
import { registrationsFor } from '../../src/background/registrations.ts';
import { frameMode } from '../../src/model/settings.ts';

const sites = [
  { site: 'off.example', enabled: false, level: 'strict' },
  { site: 'strict.example', enabled: true, level: 'strict' },
  { site: 'standard.example', enabled: true, level: 'standard' },
  { site: 'follows.example', enabled: true, level: null },
];
const SCRIPTS = { off: [], standard: ['guard', 'bridge'], strict: ['guard', 'strict', 'bridge'] };

test.each(['standard', 'strict'])(
  'with %s as the default, each site gets the scripts of its mode, once',
  (defaultLevel) => {
    const registrations = registrationsFor(
      { version: 1, defaultLevel, sites },
      { guard: 'guard', bridge: 'bridge', strict: 'strict' },
    );
    const covers = (patterns, site) => patterns.includes('*://*/*') || patterns.includes(`*://${site}/*`);
    const scriptsOf = (name) =>
      registrations
        .filter(
          ({ matches, excludeMatches }) =>
            covers(matches, `${name}.example`) && !covers(excludeMatches, `${name}.example`),
        )
        .flatMap(({ js }) => js);
    expect(['off', 'strict', 'standard', 'follows', 'unlisted'].map(scriptsOf)).toEqual(
      ['off', 'strict', 'standard', defaultLevel, defaultLevel].map((mode) => SCRIPTS[mode]),
    );
  },
);

test.each([
  ['off', 'strict', 'off'],
  ['standard', 'off', 'off'],
  ['strict', 'standard', 'strict'],
  ['standard', 'strict', 'strict'],
  ['follows', 'unlisted', 'standard'],
])('in a tab of %s.example, a frame of %s.example is %s', (tab, frame, mode) => {
  expect(frameMode({ version: 1, defaultLevel: 'standard', sites }, `${tab}.example`, `${frame}.example`)).toBe(mode);
});
