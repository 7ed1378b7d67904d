import fx from 'devextreme/animation/fx';
import styles from 'devextreme/dist/css/dx.light.css' with { type: 'text' };
import HtmlEditor from 'devextreme/ui/html_editor';

document.head.append(Object.assign(document.createElement('style'), { textContent: styles }));

const PEOPLE = [
  { id: 1, name: 'Ada Lovelace' },
  { id: 2, name: 'Grace Hopper' },
];

/** `templates` names those of the mention and of its rows. */
export const optionsFor = (value, templates = {}) => ({
  value,
  height: 300,
  toolbar: { items: ['bold', 'link'] },
  mentions: [
    { dataSource: PEOPLE, searchExpr: 'name', displayExpr: 'name', valueExpr: 'id', searchTimeout: 0, ...templates },
  ],
});

export function controlsOf(container) {
  const widget = HtmlEditor.getInstance(container);
  return {
    quill: widget.getQuillInstance(),
    setHtml: (value) => widget.option('value', value),
    value: () => widget.option('value'),
    /** Not for mentions: a list that closes at once forgets what was picked. */
    stopAnimations: () => void (fx.off = true),
  };
}

export async function mount(host, html) {
  new HtmlEditor(host, optionsFor(html));
  return controlsOf(host);
}
