import Quill from 'quill';
import 'quill-mention/autoregister';
import { colleagues, mention, openChannel } from './channel.js';
import { payload } from './payloads.js';

// Quill's formula format asks for a renderer; this chat shows the formula's first line as it is.
window.katex = { render: (formula, node) => (node.textContent = formula.split('\n')[0]) };

class LinkCard extends Quill.import('blots/block/embed') {
  static blotName = 'card';
  static tagName = 'article';

  static create(title) {
    const node = super.create();
    node.innerHTML = `<b>${title}</b><small>Shared document</small>`;
    return Object.assign(node, { title });
  }

  static value = (node) => node.title;
}
Quill.register(LinkCard);

function renderItem({ value, role }) {
  const row = document.createElement('div');
  row.innerHTML = `<span>${value}</span><small>${role}</small>`;
  return row;
}
const { postDelta } = openChannel('design', Quill, colleagues('name2'), renderItem);

postDelta('José Li', '10:21', [mention('Ada Okafor'), { insert: ' do we have the new spacing scale?\n' }]);
postDelta('Mallory Quinn', '10:24', [
  { insert: 'Here is one:\n' },
  { insert: { card: `Spacing scale${payload('card')}` } },
]);
const last = postDelta('Mallory Quinn', '10:25', [
  { insert: 'Each step is ' },
  { insert: { formula: `4 × 1.5ⁿ\n${payload('formula')}` } },
  { insert: '\n' },
]);

document.getElementById('export').addEventListener('click', () => {
  const digest = document.getElementById('digest');
  digest.hidden = false;
  digest.innerHTML = `<h3>Email digest</h3>${last.getSemanticHTML()}`;
});
