/** The lab's site, and a long document for the benchmark to load: `/article`, with `?sheet` for Quill's in its head. */
import { labSite } from '../lab/site.js';

/** Ten elements. */
const section = (_, id) =>
  `<section id="part-${id}"><h2>Part ${id}</h2><p class="lead">Some <strong>text</strong>, with <em>a</em> ` +
  `<a href="/parts/${id}">link</a>.</p><ul><li data-id="${id}">One</li><li><button type="button">Two</button></li></ul></section>\n`;

const SECTIONS = Array.from({ length: 500 }, section).join('');

export function benchSite(url) {
  if (url.pathname !== '/article') return labSite(url);
  const sheet = url.searchParams.has('sheet') ? '<link rel="stylesheet" href="/quill.snow.css">' : '';
  return { type: 'text/html', body: `<!doctype html><head><title>Article</title>${sheet}</head><body>${SECTIONS}` };
}
