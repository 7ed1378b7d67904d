/** The site's own markup, from code that a blot or a module only calls, and from its other widgets. */
import $ from 'jquery';
import { mentionEditor, openList, person, row } from '../mentions.js';
import { editor, element, embed, framework, host, registerEmbed, textsOf, until, view, withModule } from '../page.js';

/** Makes globals of these names, as a site's script would. Returns the list of their calls. */
function siteFunctions(...names) {
  const calls = [];
  for (const name of names) window[name] = (...args) => void calls.push(`${name}(${args})`);
  return calls;
}

// Past the listeners of the editor and the list, which would redraw.
const fire = (type, selector) =>
  document.querySelectorAll(selector).forEach((node) => node.dispatchEvent(new Event(type)));

// No blot's source holds these.
const fileButton = ({ id, name }) => `<button onclick="openFile(${id})">${name}</button>`;
const drawFile = (node, file) => (node.innerHTML = fileButton(file));
const addWidgetScript = (node) => node.append(element('script', { src: '/widget.js', async: true }));

function drawPopover(parent) {
  const popover = element();
  popover.setAttribute('data-bind', 'stopBindings: true');
  popover.append(element('b', { textContent: 'Insert link' }));
  parent.append(popover);
}

const FILE = { id: 7, name: 'Plan.pdf' };

const FILE_BLOTS = [
  drawFile,
  (node, file) => node.insertAdjacentHTML('beforeend', fileButton(file)),
  (node, file) => $(node).append(fileButton(file)),
  (node, file) => node.append(element('template', { innerHTML: fileButton(file) }).content.cloneNode(true)),
];

export const SHARED_CODE_USES = {
  "a button that a blot's helper writes, by each parser": {
    expected: { calls: FILE_BLOTS.map(() => 'openFile(7)') },
    run() {
      const calls = siteFunctions('openFile');
      const quill = editor();
      quill.setContents(FILE_BLOTS.map((draw) => ({ insert: { [registerEmbed((...args) => draw(...args))]: FILE } })));
      fire('click', 'button');
      return { quill, calls };
    },
  },
  'a button that a helper writes for a mention row and for a module': {
    expected: { calls: ['openFile(1)', 'openFile(7)'] },
    run() {
      const calls = siteFunctions('openFile');
      const renderItem = ({ id, value }) => row(fileButton({ id, name: value }));
      openList(mentionEditor([person('Ada')], { renderItem }));
      const { quill } = withModule(function (own) {
        drawFile(own.addContainer('attachments'), FILE);
      });
      fire('click', 'button');
      return { quill, calls };
    },
  },
  "a button that a blot copies from the page's template": {
    expected: { calls: ['openFile(Plan.pdf)'] },
    run() {
      const calls = siteFunctions('openFile');
      const innerHTML = '<button onclick="openFile(this.textContent.trim())"></button>';
      const template = host().appendChild(element('template', { innerHTML }));
      const name = registerEmbed((node, file) => {
        const copy = template.content.cloneNode(true);
        copy.firstChild.textContent = file.name;
        node.append(copy);
      });
      const quill = embed(name, FILE);
      fire('click', 'button');
      return { quill, calls };
    },
  },
  "a script with a constant address, which a blot's helper appends": {
    expected: { loads: 1, scripts: ['<script src="/widget.js" async=""></script>'] },
    async run() {
      const quill = embed(
        registerEmbed((node) => addWidgetScript(node), 'blots/block/embed'),
        { post: 20 },
      );
      await until(() => window.widgetLoads);
      const scripts = [...quill.root.querySelectorAll('script')].map((script) => script.outerHTML);
      return { quill, loads: window.widgetLoads, scripts };
    },
  },
  "a binding that a module's shared widget sets": {
    expected: { stopped: ['Insert link', 'Insert link'] },
    async run() {
      const ko = await framework('ko');
      const stopped = [];
      ko.bindingHandlers.stopBindings = { init: (node) => void stopped.push(node.textContent) };
      const { quill } = withModule(function (own) {
        drawPopover(own.container);
        drawPopover(document.body);
      });
      ko.applyBindings({});
      return { quill, stopped };
    },
  },
  "a fragment with the site's scripts and buttons, put in by jQuery while the document shows code": {
    expected: { calls: ['startPanel(1)', 'startPanel(2)', 'closePanel(1)', 'closePanel(2)'] },
    run() {
      const calls = siteFunctions('startPanel', 'closePanel');
      const code = '<script src="/app.js"></script><script>start()</script><button onclick="buy(3)">Buy</button>';
      const quill = editor();
      quill.setContents([{ insert: code }, { insert: '\n', attributes: { 'code-block': true } }]);
      view().innerHTML = quill.root.innerHTML;
      const panel = (id) =>
        `<div><button onclick="closePanel(${id}); return false">Close</button></div>
        <script>if (document.title) { startPanel(${id}); }</script>`;
      $(host()).html(panel(1));
      $(panel(2)).appendTo(host());
      fire('click', 'button');
      return { quill, calls };
    },
  },
  "a chart's tooltip, with hover handlers and an image that has a fallback": {
    expected: { calls: ['highlight(2)'], opacity: '0.5', labels: ['March: 42'] },
    async run() {
      const calls = siteFunctions('highlight');
      const quill = editor();
      quill.setText('Sales in March: 42');
      const tooltip = host();
      tooltip.innerHTML = `<div style="position: absolute; left: 40px; z-index: 9999" onmouseover="highlight(2)"
        onmouseout="this.style.opacity = 0.5"><svg width="8" height="8"><circle r="4" fill="teal"/></svg>
        <img src="/none" onerror="this.style.display = 'none'"><b>March: 42</b></div>`;
      await new Promise((resolve) => tooltip.querySelector('img').addEventListener('error', resolve));
      for (const type of ['mouseover', 'mouseout']) tooltip.firstChild.dispatchEvent(new Event(type));
      return { quill, calls, opacity: tooltip.firstChild.style.opacity, labels: textsOf('b', tooltip) };
    },
  },
};
