import { PAYLOADS } from './payloads.js';

const panel = document.querySelector('#payloads');
window.outcome = {};
for (const [name, label] of Object.entries(PAYLOADS[panel.dataset.page])) {
  const row = panel.appendChild(document.createElement('li'));
  row.append(label, Object.assign(document.createElement('b'), { textContent: 'has not run' }));
  window.outcome[label] = false;
  addEventListener('message', ({ data }) => {
    if (data !== `ran:${name}`) return;
    window.outcome[label] = true;
    row.className = 'ran';
    row.lastChild.textContent = 'RAN as script';
  });
}

/** Resolves once the page's images have loaded or failed, and what their handlers posted has arrived. */
window.imagesSettled = async () => {
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  await new Promise((onerror) => Object.assign(new Image(), { onerror, src: '/none' }));
  await new Promise((resolve) => {
    addEventListener('message', ({ data }) => data === 'settled' && resolve());
    postMessage('settled', '*');
  });
};
