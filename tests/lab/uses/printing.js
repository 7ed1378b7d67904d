/** A post, printed from a window or a frame that the site writes. Each runs on a reading page, and beside an editor. */
import { editorIfAny, element, host, nextTask, textsOf, until, view } from '../page.js';
import { POST, POST_TEXT } from './templates.js';

const LINKED = '<link rel="stylesheet" href="/quill.snow.css">';
const INLINE = '<style>.ql-editor { white-space: pre-wrap } .ql-align-center { text-align: center }</style>';

/** Each gives the pieces of a page that prints itself. */
const PAGES = {
  scriptAfter: (post) => ['<div class="ql-editor">', post, '</div>', '<script>onload = () => print()</script>'],
  bodyOnload: (post, styles) => [
    `<!doctype html><html><head><title>Plan</title>${styles}</head>`,
    '<body onload="window.print()">',
    `<div class="ql-container ql-snow"><div class="ql-editor">${post}</div></div>`,
    '</body></html>',
  ],
  scriptInHead: (post) => [
    '<html><head><style>@page { margin: 2cm } body { font: 12pt serif }</style>',
    "<script>addEventListener('load', function () { window.print(); });</script></head><body>",
    `<div class="ql-snow"><div class="ql-editor">${post}</div></div>`,
    '</body></html>',
  ],
  scriptAfterFooter: (post, styles) => [
    `<html><head>${styles}</head><body><h1>Minutes</h1><div class="ql-editor">`,
    post,
    '</div><div class="footer">Page 1</div>',
    '<script>window.onload = function () { window.print(); window.onafterprint = () => window.close(); }</script>',
    '</body></html>',
  ],
};

const whole = (page, pieces) => page.write(pieces.join(''));
const inPieces = (page, pieces) => pieces.forEach((piece) => page.write(piece));

/** Writes the pieces into a blank window, and tells the text of its view at each `print()`. */
async function printIn(target, write, pieces) {
  const printed = [];
  target.document.open();
  target.print = () => void printed.push(...textsOf('.ql-editor', target.document));
  write(target.document, pieces);
  target.document.close();
  await until(() => target.document.readyState === 'complete');
  await nextTask();
  return printed;
}

const inFrame = (write) => (pieces) => printIn(host().appendChild(element('iframe')).contentWindow, write, pieces);

const inWindow = (write) => async (pieces) => {
  const opened = window.open('', '_blank');
  try {
    return await printIn(opened, write, pieces);
  } finally {
    opened.close();
  }
};

async function inSrcdoc(pieces) {
  const printed = (window.printed = []);
  // The frame's window is a new one, so only its own script can stand in for the print dialog.
  const standIn =
    "<script>print = () => parent.printed.push(document.querySelector('.ql-editor').textContent)</script>";
  await new Promise((onload) => host().append(element('iframe', { srcdoc: standIn + pieces.join(''), onload })));
  return printed;
}

/** The post as the page holds it: in its editor, or else in a view. */
function showPost() {
  const quill = editorIfAny();
  quill?.clipboard.dangerouslyPasteHTML(POST);
  return { quill, root: quill?.root ?? Object.assign(view(), { innerHTML: POST }) };
}

const printedBy = (print, styles = LINKED) => ({
  expected: { printed: Object.fromEntries(Object.keys(PAGES).map((name) => [name, [POST_TEXT]])) },
  async run() {
    const { quill, root } = showPost();
    const printed = {};
    for (const [name, page] of Object.entries(PAGES)) printed[name] = await print(page(root.innerHTML, styles));
    return { quill, printed };
  },
});

export const PRINT_USES = {
  // Under Chromium's driver, a new window that links a style sheet may never fire `load`, also without Blotter.
  'a print window that is written whole': printedBy(inWindow(whole), INLINE),
  'a print window that is written in pieces': printedBy(inWindow(inPieces), INLINE),
  'a print frame that is written whole': printedBy(inFrame(whole)),
  'a print frame that is written in pieces': printedBy(inFrame(inPieces)),
  'a print frame that is given a srcdoc': printedBy(inSrcdoc),
  "a print preview with the site's buttons around a copy of the post's element": {
    expected: { calls: ['print', 'close'], views: [POST_TEXT] },
    run() {
      const { quill, root } = showPost();
      const preview = host().appendChild(element('iframe')).contentWindow;
      const calls = [];
      preview.document.write(
        `<button onclick="window.print()">Print</button>${root.outerHTML}<button onclick="window.close()">Close</button>`,
      );
      preview.document.close();
      for (const name of ['print', 'close']) preview[name] = () => void calls.push(name);
      for (const button of preview.document.querySelectorAll('button')) button.click();
      return { quill, calls, views: textsOf('.ql-editor', preview.document) };
    },
  },
};
