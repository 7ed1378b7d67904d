/** A site that reports its errors with Sentry. Nothing leaves the page. */
import * as Sentry from '@sentry/browser';
import { MISTAKES } from './mistakes.js';
import { SITUATIONS } from './situations.js';

/** The patterns by which sites keep the errors of extensions out of their reports. */
const DENY_URLS = [/extensions\//i, /^chrome:\/\//i, /^chrome-extension:\/\//i, /^moz-extension:\/\//i];

const heard = (type) => new Promise((resolve) => addEventListener(type, resolve, { once: true }));

/** Each lets a mistake reach Sentry, and settles once it has. */
const ROUTES = {
  caught(mistake) {
    try {
      mistake();
    } catch (error) {
      Sentry.captureException(error);
    }
  },
  listener(mistake) {
    const target = lab.host();
    target.addEventListener('ping', () => mistake());
    target.dispatchEvent(new Event('ping'));
  },
  timer(mistake) {
    setTimeout(() => mistake());
    return heard('error');
  },
  promise(mistake) {
    Promise.resolve().then(mistake);
    return heard('unhandledrejection');
  },
};

/** Makes each mistake by each route. Returns how many it made, and the messages that Sentry sent. */
window.reportMistakes = async ({ situation }) => {
  const sent = [];
  const send = async ([, items]) => {
    for (const [{ type }, event] of items)
      if (type === 'event') sent.push(event.exception?.values[0].value ?? event.message);
    return {};
  };
  Sentry.init({
    dsn: `http://key@${location.host}/1`,
    denyUrls: DENY_URLS,
    transport: () => ({ send, flush: async () => true }),
  });
  SITUATIONS[situation](() => true);
  let made = 0;
  for (const route of Object.values(ROUTES)) {
    for (const mistake of Object.values(MISTAKES)) {
      await route(mistake);
      // Sentry ignores the window's errors until the task after one that it caught itself.
      await lab.nextTask();
      made++;
    }
  }
  await Sentry.flush();
  return { made, sent };
};
