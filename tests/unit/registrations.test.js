import { expect, test } from 'vitest';
import { registrationsFor } from '../../src/background/registrations.ts';
import { readPolicy } from '../../src/model/policy.ts';
import { rulebookOf } from '../../src/model/rulebook.ts';
import { DEFAULT_SETTINGS, defaultRule } from '../../src/model/settings.ts';

const FILES = Object.fromEntries(
  ['guard', 'bridge', 'strict', 'whole-site', 'quill-site', 'allowances'].map((name) => [name, name]),
);

function covers(match, host) {
  const pattern = match.slice('*://'.length, -'/*'.length);
  return pattern === '*' || pattern === host || (pattern.startsWith('*.') && `.${host}`.endsWith(pattern.slice(1)));
}

function scriptsOn(host, settings, policy, remembered) {
  const within = (matches = []) => matches.some((match) => covers(match, host));
  return registrationsFor(rulebookOf({ ...DEFAULT_SETTINGS, ...settings }, policy, remembered), FILES)
    .filter(({ matches, excludeMatches }) => within(matches) && !within(excludeMatches))
    .flatMap(({ js }) => js)
    .join(' ');
}

const sites = Object.entries({
  'off.example': { enabled: false, level: 'strict' },
  'strict.example': { level: 'strict' },
  'standard.example': { level: 'standard' },
  'follows.example': {},
  'whole.example': { level: 'strict', wholeSite: true },
  '*.corp.example': { enabled: false },
  '*.hr.corp.example': { level: 'strict' },
  '*.old.hr.corp.example': { enabled: false },
  'pay.old.hr.corp.example': { level: 'standard' },
}).map(([site, rule]) => ({ ...defaultRule(site), ...rule }));
const allowed = ['a.hr.corp.example', 'a.corp.example'].map((site) => ({ site, digests: ['1'], removed: [] }));

test.each([
  ['standard', 'guard bridge'],
  ['strict', 'guard strict bridge'],
])('with %s as the default, each site gets the scripts of its most specific rule, once', (defaultLevel, usual) => {
  const expected = {
    'off.example': '',
    'off.example.': '',
    'sub.off.example': usual,
    'strict.example': 'guard strict bridge',
    'standard.example': 'guard bridge',
    'follows.example': usual,
    'unlisted.example': usual,
    'whole.example': 'guard strict whole-site bridge',
    'corp.example': '',
    'a.corp.example': '',
    'othercorp.example': usual,
    'hr.corp.example': 'guard strict bridge',
    'a.hr.corp.example': 'guard strict allowances bridge',
    'a.old.hr.corp.example': '',
    'pay.old.hr.corp.example': 'guard bridge',
  };
  const found = Object.keys(expected).map((host) => [host, scriptsOn(host, { defaultLevel, sites, allowed })]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test("a policy's wide rule comes before the user's narrow one", () => {
  const policy = readPolicy({ sites: [{ site: '*.example', level: 'strict' }] });
  expect(['off.example', 'standard.example'].map((host) => scriptsOn(host, { sites }, policy))).toEqual(
    Array(2).fill('guard strict bridge'),
  );
});

test("a Quill site gets its hint once, by the policy's most specific rule or from the list, unless it is off", () => {
  const policy = readPolicy({ sites: [{ site: '*.wiki.example', quillSite: true }, 'pay.wiki.example'] });
  const remembered = ['blog.example', 'strict.example', 'off.example', 'b.wiki.example'];
  const expected = {
    'blog.example': 'quill-site guard bridge',
    'blog.example.': 'quill-site guard bridge',
    'sub.blog.example': 'guard bridge',
    'strict.example': 'quill-site guard strict bridge',
    'off.example': '',
    'a.wiki.example': 'guard quill-site bridge',
    'b.wiki.example': 'guard quill-site bridge',
    'pay.wiki.example': 'guard bridge',
  };
  const found = Object.keys(expected).map((host) => [host, scriptsOn(host, { sites }, policy, remembered)]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test('remembering a host changes no guard and no bridge', () => {
  const others = (remembered) =>
    registrationsFor(rulebookOf({ ...DEFAULT_SETTINGS, sites }, undefined, remembered), FILES).slice(1);
  expect(others(['blog.example', 'strict.example'])).toEqual(others([]));
});
