/** Runs on the server, which puts each post's stored HTML into the page as it is, as many PHP blogs do. */
import { payload } from './payloads.js';

const LATEST = {
  title: 'Five inks for a wet winter',
  author: 'Mallory Quinn, guest writer',
  html: `<p>Iron gall is the only ink that I trust in the <strong>rain</strong>.${payload('served')}</p>
    <p>It goes on pale, and darkens overnight. The other four are for indoors.</p>`,
};

const OLDER = [
  { title: 'Cleaning a nib', author: 'Ada Okafor', html: '<p>Cold water, and <em>patience</em>.</p>' },
  {
    title: 'Paper that does not feather',
    author: 'Mallory Quinn, guest writer',
    html: `<p>Ask for it by weight, not by name.${payload('archived')}</p>`,
  },
];

/** @type {(post: { title: string, author: string }, body: string) => string} */
const article = ({ title, author }, body) => `<article><h2>${title}</h2><small>${author}</small>${body}</article>`;

/** @param {{ name: string, head?: string, about: string, main: string }} parts */
const page = ({ name, head = '', about, main }) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>The Inkwell blog</title>
    <link rel="icon" href="data:,">
    ${head}
    <link rel="stylesheet" href="/blog.css">
  </head>
  <body>
    <aside>
      <h1>Inkwell blog</h1>
      <p>A made-up blog whose server renders the posts. ${about}</p>
      <ul id="payloads" data-page="${name}" aria-live="polite"></ul>
      <nav><a href="/blog">Latest post</a><a href="/blog/archive">Archive</a><a href="/">Team chat</a></nav>
    </aside>
    <script src="/payloads.js"></script>
    <main>${main}</main>
  </body>
</html>`;

export const latestPage = () =>
  page({
    name: 'latest',
    head: '<link rel="stylesheet" href="/quill.snow.css">',
    about: "This page has Quill's style sheet, and an editor for comments.",
    main: `${article(LATEST, `<div class="ql-snow"><div class="ql-editor">${LATEST.html}</div></div>`)}
      <ol id="comments"></ol>
      <form id="comment"><h2>Leave a comment</h2><div></div><button>Post</button></form>
      <script src="/blog-comments.js"></script>`,
  });

export const archivePage = () =>
  page({
    name: 'archive',
    about: 'This page loads no editor. Blotter guards it only if it remembers the site from another page.',
    main: OLDER.map((post) => article(post, `<div>${post.html}</div>`)).join(''),
  });
