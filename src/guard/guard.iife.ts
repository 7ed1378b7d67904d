/** Runs in the page's own world, in every frame, before any of the page's scripts. */
import { meetBridge, send } from './channel.ts';
import { listEditors } from './discovery/census.ts';
import { mode, setMode } from './mode.ts';
import { watchFrame } from './watch.ts';

const later = queueMicrotask.bind(window);
let duty: AbortController | undefined;

function followMode(): void {
  if (mode === 'off') {
    duty?.abort();
    duty = undefined;
  } else if (!duty) {
    duty = new AbortController();
    watchFrame(duty.signal);
  }
}

meetBridge((message) => {
  if (message === 'list-editors') return later(() => send({ type: 'editors', editors: listEditors() }));
  setMode(message);
  later(followMode);
});
followMode();
