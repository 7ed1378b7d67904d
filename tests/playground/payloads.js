/** The planted payloads, by the page that holds them. */
export const PAYLOADS = {
  chat: {
    name1: "A colleague's name, in the Quill 1 dropdown",
    name2: "A colleague's name, in the Quill 2 dropdown",
    mention: 'A mention in a stored message',
    view: 'Stored HTML, in a read-only view',
    post: 'A post in a thread, drawn by React',
    card: 'The title of a link card (a custom embed)',
    formula: 'A formula, in the exported digest',
  },
  latest: { served: 'A blog post, in a view that the server filled' },
  archive: { archived: 'A blog post, on a page with no sign of Quill' },
};

/**
 * It only tells the panel that it ran. It uses a built-in, since a call of the page's own function would be tame.
 * @param {string} name
 */
export const payload = (name) => `<img src="/none" alt="" onerror="postMessage('ran:${name}','*')">`;
