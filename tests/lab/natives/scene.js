/** The small tree in which one generated call is made, and the right receiver for each native. */
const { element } = lab;
const SVG = 'http://www.w3.org/2000/svg';

function once(make) {
  let made;
  return () => (made ??= make());
}

function closed(connection) {
  connection.close();
  return connection;
}

/** Puts `node` in the scene, around the scene's child. */
function placed(node, { sibling, child }) {
  sibling.before(node);
  node.append(child);
  return node;
}

/** Code that could run in a view or a blot is rightly stopped, so the scripts here are data blocks. */
function dataBlock(script, { sibling }) {
  script.setAttribute('type', 'application/json');
  sibling.before(script);
  return script;
}

const box = (scene) => placed(element('div', { title: 'box', className: 'box', tabIndex: 0 }), scene);
const link = (scene) => placed(element('a', { href: '#link' }), scene);
const blankFrame = once(() => document.body.appendChild(element('iframe')));

function range(scene) {
  const made = new Range();
  made.selectNodeContents(box(scene));
  return made;
}

/** These leave a document as it is, and so can be given the page's own. */
const FOR_THE_PAGE = ['createElement', 'createElementNS', 'importNode', 'adoptNode'];

function documentFor(scene, key) {
  if (key === 'execCommand') {
    Object.assign(box(scene), { contentEditable: 'true' }).focus();
    return document;
  }
  return FOR_THE_PAGE.includes(key) ? document : document.implementation.createHTMLDocument('');
}

const STYLE_SHEET = `<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform">
  <template match="/"><b xmlns="http://www.w3.org/1999/xhtml">made</b></template></stylesheet>`;

function processor() {
  const made = new XSLTProcessor();
  made.importStylesheet(new DOMParser().parseFromString(STYLE_SHEET, 'application/xml'));
  return made;
}

const RECEIVERS = {
  window: () => window,
  'Document itself': () => Document,
  Document: documentFor,
  Node: box,
  Element: box,
  HTMLElement: box,
  EventTarget: box,
  SVGElement: (scene) => placed(document.createElementNS(SVG, 'svg'), scene),
  SVGAnimatedString: (scene) => placed(document.createElementNS(SVG, 'a'), scene).href,
  CharacterData: (scene) => box(scene).appendChild(new Text('text')),
  Attr: (scene) => link(scene).getAttributeNode('href'),
  NamedNodeMap: (scene) => link(scene).attributes,
  Range: range,
  ShadowRoot: (scene) => box(scene).attachShadow({ mode: 'open' }),
  DocumentFragment: ({ child }) => new DocumentFragment().appendChild(child).parentNode,
  HTMLScriptElement: (scene) => dataBlock(element('script'), scene),
  SVGScriptElement: (scene) => dataBlock(document.createElementNS(SVG, 'script'), scene),
  HTMLAnchorElement: (scene) => placed(element('a'), scene),
  HTMLImageElement: (scene) => placed(element('img'), scene),
  // A frame for each call would take most of the test's time, so these stay off the page.
  HTMLIFrameElement: (scene, key) => (key.startsWith('content') ? blankFrame() : element('iframe')),
  HTMLFrameElement: () => element('frame'),
  HTMLEmbedElement: () => element('embed'),
  HTMLObjectElement: () => element('object'),
  XSLTProcessor: processor,
  Promise: () => Promise.resolve(),
  XMLHttpRequestEventTarget: () => new XMLHttpRequest().upload,
  WebSocket: once(() => closed(new WebSocket(`ws://${location.host}/none`))),
  EventSource: once(() => closed(new EventSource('/none'))),
};

export function receiverFor({ owner, key }, scene) {
  if (owner in RECEIVERS) return RECEIVERS[owner](scene, key);
  const tag = /^HTML(\w+)Element$/.exec(owner)?.[1];
  return tag ? placed(element(tag), scene) : new window[owner]();
}

export function sceneIn(parent) {
  const root = parent.appendChild(element());
  const sibling = root.appendChild(element('p', { title: 'sibling', textContent: 'sibling' }));
  return { root, sibling, child: element('b', { textContent: 'child' }) };
}
