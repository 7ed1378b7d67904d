/** Each workload sets itself up, and returns one short round. `clean` is the site's own sanitiser, if it has one. */
const { editor, element, host, mentionEditor, openList, person } = lab;

let unique = 0;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function nested(depth) {
  let node = host();
  for (let level = 1; level < depth; level++) node = host(node);
  return node;
}

const writes = (target, markup) => () => {
  for (let index = 0; index < 4000; index++) target.innerHTML = markup(index);
};
const small = (index) => `<span class="count">${index}</span> new`;
const unusual = (index) => `<button type="button">${index}</button> new`;

const mentions = (count, name) => (clean) => {
  const quill = editor();
  return () => {
    const ops = times(count, (index) => [
      { insert: { mention: person(clean(name(++unique))) } },
      { insert: index % 10 === 9 ? '\n' : ' and ' },
    ]);
    quill.setContents(ops.flat(), 'silent');
    quill.history.clear();
  };
};
const plain = (id) => `Colleague ${id}`;
const styled = (id) =>
  `<span style="color: #${(id % 4096).toString(16).padStart(3, '0')}"><b>Colleague</b> ${id}</span>`;
const rare = (id) => `<abbr title="Colleague">C</abbr> ${id}`;

const richRow = ({ value, id }) =>
  `<div class="row" data-id="${id}"><img class="avatar" src="/none" alt="" loading="lazy"><div><b>${value}</b><small>Team ${id}</small></div><svg viewBox="0 0 9 9"><use href="#dot"/></svg></div>`;

const loadFrames = (frame) => () => async () => {
  for (let index = 0; index < 4; index++) {
    const added = element('iframe', frame);
    await new Promise((onload) => document.body.append(Object.assign(added, { onload })));
    added.remove();
  }
};

/** A hostile write into a view, so that the whole filter runs. */
const filtering = (markup) => () => () =>
  element('div', { className: 'ql-editor', innerHTML: `${markup}<b onclick=a()>` });
const image = `<figure><img src="data:,${'A'.repeat(500_000)}"></figure>`;
const SHAPES = {
  paragraphs: (scale) => '<p>Some <abbr title="x">text</abbr></p>'.repeat(500 * scale),
  images: (scale) => image.repeat(4 * scale),
  nesting: (scale) => '<q>'.repeat(500 * scale),
  attributes: (scale) => `<q ${times(500 * scale, (index) => `a${index}=1`).join(' ')}>`,
};

const WORKLOADS = {
  writes: () => writes(host(), small),
  unusualWrites: () => writes(host(), unusual),
  frames: loadFrames({ src: '/document?type=text/html&body=Hi' }),
  deepWrites: () => (editor(), writes(nested(25), small)),
  deepUnusualWrites: () => (editor(), writes(nested(25), unusual)),
  deepBuilding() {
    editor();
    const target = nested(25);
    return () => {
      for (let index = 0; index < 1500; index++) {
        const link = document.createElement('a');
        link.setAttribute('class', 'row');
        link.setAttribute('href', '/item');
        link.textContent = 'Item';
        target.appendChild(link);
      }
      target.getBoundingClientRect();
      target.textContent = '';
    };
  },
  typing() {
    const quill = mentionEditor([]);
    return () => {
      quill.setText('A line to type into. '.repeat(5));
      quill.setSelection(50, 0);
      for (const character of 'the quick brown fox jumps over') {
        document.execCommand('insertText', false, character);
        quill.update();
      }
    };
  },
  plain300: mentions(300, plain),
  plain3000: mentions(3000, plain),
  styled300: mentions(300, styled),
  styled3000: mentions(3000, styled),
  rare300: mentions(300, rare),
  dropdown(clean) {
    const module = openList(mentionEditor([person('Ada')], { renderItem: (item) => clean(richRow(item)) }));
    return () => {
      module.hideMentionList();
      module.renderList(
        '@',
        times(200, () => person(plain(++unique), { id: unique })),
        '',
      );
    };
  },
  ...Object.fromEntries(
    Object.entries(SHAPES).flatMap(([name, shape]) =>
      [1, 10].map((scale) => [`${name}${scale}`, () => filtering(shape(scale))()]),
    ),
  ),
};

let round;

window.bench = {
  async prepare(name, sanitising) {
    if (sanitising) await lab.load('/purify.js');
    round = WORKLOADS[name](sanitising ? (html) => window.DOMPurify.sanitize(html) : (html) => html);
  },
  async time() {
    const start = performance.now();
    await round();
    const elapsed = performance.now() - start;
    // So that this side's painting doesn't fall into the other side's round.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return elapsed;
  },
  editors() {
    for (let index = 0; index < 1000; index++) {
      const quill = mentionEditor([]);
      quill.setContents(lab.mentionOps(styled(index)));
      quill.container.remove();
    }
  },
  async findings() {
    const view = element('div', { className: 'ql-editor' });
    for (let index = 0; index < 100_000; index++) {
      view.innerHTML = `<b onclick="a(${index})">`;
      if (index % 1000 === 0) await lab.nextTask();
    }
  },
};
