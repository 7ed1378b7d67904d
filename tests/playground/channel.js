import { payload } from './payloads.js';

export const mention = (value) => ({ insert: { mention: { id: '1', denotationChar: '@', value } } });

export const colleagues = (planted) => [
  { id: 1, value: 'Ada Okafor', role: 'Design' },
  { id: 2, value: "Liam O'Brien", role: 'Support' },
  { id: 3, value: `Mallory Quinn${payload(planted)}`, role: 'Guest' },
  { id: 4, value: 'José Li', role: 'Platform' },
];

/** Sets up one channel. `post` adds a message and returns the element for its body. */
export function openChannel(id, Quill, people, renderItem) {
  const section = document.getElementById(id);
  const list = section.querySelector('.messages');

  function post(author, time) {
    const item = list.appendChild(document.createElement('li'));
    const add = (tag, textContent) => item.appendChild(Object.assign(document.createElement(tag), { textContent }));
    add('i', author[0]);
    add('strong', author);
    add('time', time);
    return add('div', '');
  }

  function postDelta(author, time, ops) {
    const quill = new Quill(post(author, time), { readOnly: true });
    quill.setContents(ops);
    return quill;
  }

  const form = section.querySelector('.composer');
  const source = (term, render) =>
    render(people.filter(({ value }) => value.toLowerCase().includes(term.toLowerCase())));
  const composer = new Quill(form.firstElementChild, {
    placeholder: `Message #${id}`,
    modules: { mention: { source, renderItem, defaultMenuOrientation: 'top' } },
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (composer.getLength() > 1) postDelta('You', 'now', composer.getContents());
    composer.setText('');
    list.lastChild.scrollIntoView({ block: 'nearest' });
  });
  return { post, postDelta };
}
