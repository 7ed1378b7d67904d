/** Where a page can stand when it calls a native. Each runs `work`, and gives it a way to get an element to work in. */
const { editor, element, embed, host, registerEmbed, view } = lab;

const inPage = (attached) => (attached ? host() : element());

/** The getters are wrapped only once a part has gone, and those of handlers once a blot has set one. */
function wakeEveryWrapper() {
  const name = registerEmbed((node) => Object.assign(node, { onclick() {}, innerHTML: '<b onclick="a()">Eve</b>' }));
  embed(name, 'Eve');
}

export const SITUATIONS = {
  'with no Quill': (work) => work(inPage),
  'beside an editor'(work) {
    editor().setText('A draft');
    return work(inPage);
  },
  'in a view'(work) {
    wakeEveryWrapper();
    return work((attached) => view('ql-editor', attached ? document.body : element()));
  },
  "in a blot's scope"(work) {
    wakeEveryWrapper();
    let result;
    const name = registerEmbed((node) => (result ??= work((attached) => host(attached ? document.body : node))));
    embed(name, 'Ada');
    return result;
  },
};
