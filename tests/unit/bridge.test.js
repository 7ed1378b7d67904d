/** The orders that a frame's bridge gives its guard, with both the guard and the background played by the test. */
import { afterEach, expect, test, vi } from 'vitest';
import { GUARD_OFFERS, TO_BRIDGE, TO_GUARD } from '../../src/model/channel.ts';

const PLAIN = { mode: 'standard', wholeSite: false, quillSite: false, allowed: [] };

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

async function startBridge(hints) {
  const [window, channel, given] = [new EventTarget(), new EventTarget(), []];
  let reply;
  const replied = new Promise((resolve) => (reply = resolve));
  const sendMessage = vi.fn(() => replied);
  for (const name of ['addEventListener', 'removeEventListener', 'dispatchEvent'])
    vi.stubGlobal(name, window[name].bind(window));
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal('chrome', { runtime: { id: 'blotter', sendMessage } });
  vi.stubGlobal('blotterBridge', undefined);
  vi.stubGlobal('blotterHints', hints);
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  vi.resetModules();
  await import('../../src/bridge/bridge.iife.ts');
  channel.addEventListener(TO_GUARD, ({ detail }) => given.push(JSON.parse(detail).orders));
  window.dispatchEvent(Object.assign(new Event(GUARD_OFFERS), { relatedTarget: channel }));
  return {
    given,
    sent: () => sendMessage.mock.calls.flat(),
    say: (message) => channel.dispatchEvent(new CustomEvent(TO_BRIDGE, { detail: JSON.stringify(message) })),
    answer: (orders) => (reply(orders), vi.advanceTimersByTimeAsync(0)),
  };
}

test.each([[['a']], [[]]])('the wait for allowances ends when the background answers with %j', async (allowed) => {
  const { given, answer } = await startBridge(['allowances']);
  await answer({ ...PLAIN, allowed });
  await vi.runAllTimersAsync();
  expect(given).toEqual([
    { ...PLAIN, allowancesDue: true },
    { ...PLAIN, allowed },
  ]);
});

test('the wait ends when the background is silent, and its late answer still counts', async () => {
  const { given, answer } = await startBridge(['allowances']);
  await vi.runAllTimersAsync();
  await answer({ ...PLAIN, allowed: ['a'] });
  expect(given).toEqual([{ ...PLAIN, allowancesDue: true }, PLAIN, { ...PLAIN, allowed: ['a'] }]);
});

test('the hint of a Quill site counts also when it runs after the bridge, and allowances still arrive', async () => {
  const { given, answer } = await startBridge(['allowances']);
  await import('../../src/bridge/quill-site.iife.ts');
  expect(given.at(-1)).toEqual({ ...PLAIN, quillSite: true, allowancesDue: true });
  await answer({ ...PLAIN, quillSite: true, allowed: ['a'] });
  expect(given.at(-1)).toEqual({ ...PLAIN, quillSite: true, allowed: ['a'] });
});

test('a Quill page only asks for orders, and an editor or a view has its host remembered', async () => {
  const { given, say, sent } = await startBridge(['quill-site']);
  expect([given, sent()]).toEqual([[{ ...PLAIN, quillSite: true }], []]);
  say({ type: 'quill-page' });
  expect(sent()).toEqual([{ type: 'hello' }]);
  say({ type: 'quill-seen' });
  expect(sent()).toEqual([{ type: 'hello' }, { type: 'quill-seen', hinted: true }]);
});
