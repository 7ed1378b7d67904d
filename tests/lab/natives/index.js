/** What the tests of the wrapped natives call in the page. */
import dayjs from 'dayjs';
import { traceCalls } from './calls.js';
import { examine, replaced } from './looks.js';
import { stacks } from './mistakes.js';
import { SITUATIONS } from './situations.js';

/** Values whose `valueOf` gives a number or throws, as they show when written as markup and as they should. */
function writeValues({ situation }) {
  const values = [
    { toString: () => '$5.00', valueOf: () => 500 },
    dayjs(0),
    window.Temporal?.PlainDate.from('2020-02-29'),
  ].filter(Boolean);
  return SITUATIONS[situation]((parentFor) => ({
    shown: values.map((innerHTML) => Object.assign(parentFor(true), { innerHTML }).textContent),
    right: values.map(String),
  }));
}

window.natives = { traceCalls, examine, replaced, stacks, writeValues };
