import { editor, nextTask, until } from '../page.js';

/** Each is named after the stack that it needs. */
export const PLUGIN_USES = {
  'quill-emoji': async () => {
    const modules = { toolbar: [['emoji']], 'emoji-toolbar': true, 'emoji-textarea': true, 'emoji-shortname': true };
    const quill = editor({ theme: 'snow', modules });
    quill.insertEmbed(0, 'emoji', 'smile');
    quill.setSelection(1, 0);
    document.querySelector('.textarea-emoji-control').click();
    await until(() => document.querySelector('.bem'));
    return quill;
  },
  'quill-cursors': () => {
    const quill = editor({ modules: { cursors: true } });
    quill.setText('Shared text');
    const cursors = quill.getModule('cursors');
    cursors.createCursor('1', 'Ada <ada@example.com>', 'teal');
    cursors.moveCursor('1', { index: 1, length: 4 });
    return quill;
  },
  'quill-table-better': async () => {
    const quill = editor({
      theme: 'snow',
      modules: { table: false, toolbar: [['bold', 'table-better']], 'table-better': { toolbarTable: true } },
    });
    quill.setSelection(0, 0);
    quill.getModule('table-better').insertTable(2, 2);
    quill.root.querySelector('td').click();
    await nextTask();
    await new Promise(requestAnimationFrame);
    return quill;
  },
};
