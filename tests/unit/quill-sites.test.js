import { expect, test } from 'vitest';
import { DOMAIN_SHARE, isStale, NO_QUILL_SITES, withQuillSite } from '../../src/model/quill-sites.ts';

const hosts = (count, name) => Array.from({ length: count }, (_, index) => name(index));
const ordinary = (count) => hosts(count, (index) => `www.site${index}.example`);
const seeing = (sites, list = NO_QUILL_SITES) =>
  sites.reduce((kept, site) => withQuillSite(kept, { site, lastSeen: 1 }), list);
const names = ({ sites }) => sites.map(({ site }) => site);

test('past 1,000 hosts, the least recently seen goes', () => {
  const [first, second, ...rest] = ordinary(1000);
  const kept = names(seeing([first, second, ...rest, first, 'new.example']));
  expect(kept).toEqual(['new.example', first, ...rest.toReversed()]);
});

test('a host that the reader added outlasts the others, also once Quill has been seen there', () => {
  const added = withQuillSite(NO_QUILL_SITES, { site: 'mine.example', lastSeen: 0, added: true });
  expect(names(seeing(['mine.example', ...ordinary(1010)], added)).at(-1)).toBe('mine.example');
});

test.each([
  ['subdomains', (index) => `a.n${index}.flood.example`],
  ['addresses', (index) => `[2001:db8::${index + 1}]`],
])('a flood of %s pushes out no more than its share, and then makes room for others', (_, name) => {
  const isOrdinary = (site) => site.startsWith('www.');
  const flooded = seeing([...ordinary(1000), ...hosts(100, name)]);
  expect(names(flooded).filter(isOrdinary)).toHaveLength(1000 - DOMAIN_SHARE - 1);
  const [early, later] = ordinary(2);
  expect(names(seeing([early, ...hosts(999, name), later])).filter(isOrdinary)).toEqual([later, early]);
});

test('a visit is due after an hour, or when the clock has been put back', () => {
  const minutes = [0, 59, 60, -60];
  expect(minutes.map((after) => isStale({ lastSeen: 1e9 }, 1e9 + after * 60_000))).toEqual([false, false, true, true]);
});
