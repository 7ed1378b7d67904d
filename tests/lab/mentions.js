/** A site's use of quill-mention. From 4.0 the plugin writes text, so there the site's own code writes the markup. */
import { editor, element } from './page.js';

export const person = (value, more = {}) => ({ id: '1', denotationChar: '@', value, ...more });

/** What `renderItem` and `renderLoading` return for markup: a string before 4.0, a node since. */
export const row = (html) => (stack.mention < 4 ? html : element('div', { innerHTML: html }));

export function mentionBase({ imports } = stack.Quill) {
  return imports['formats/mention'] ?? imports['blots/mention'];
}

/** The name of a mention blot that writes its value as markup. */
export function markupBlot(Quill = stack.Quill) {
  if (stack.mention < 4) return 'mention';
  if (!Quill.imports['formats/styled']) {
    Quill.register(
      class extends mentionBase(Quill) {
        static blotName = 'styled';
        static className = 'styled';
        static render = ({ value }) => element('span', { innerHTML: value });
      },
    );
  }
  return 'styled';
}

export const mentionOps = (value, more, Quill) => [
  { insert: { [markupBlot(Quill)]: person(value, more) } },
  { insert: '\n' },
];

export function mentionEditor(items, options = {}, container = undefined) {
  const mention = { blotName: markupBlot(), source: (term, render) => render(items, term), ...options };
  return editor({ modules: { mention } }, container);
}

/** Puts the cursor behind an `@`. Returns the module. */
export function openList(quill) {
  quill.blur();
  quill.insertText(0, '@');
  quill.setSelection(1, 0, 'user');
  return quill.getModule('mention');
}

/** Opens the list, with rows that say nothing of the item, and picks it. */
export function pick(item, options = {}) {
  const quill = mentionEditor([item], { renderItem: () => 'A colleague', ...options });
  openList(quill).selectItem();
  return quill;
}

/** A subclass as TypeScript and Babel's loose mode compile it for ES5. */
export function es5Subclass(Base, statics) {
  function Sub() {
    return Base.apply(this, arguments) || this;
  }
  Object.setPrototypeOf(Sub, Base);
  Sub.prototype = Object.create(Base.prototype, { constructor: { value: Sub, writable: true, configurable: true } });
  return Object.assign(Sub, statics);
}
