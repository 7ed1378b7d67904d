import type { Policy } from './verdict.ts';

/**
 * The fast path: markup that is harmless on sight and needs no parse.
 *
 * Every `<`, wherever it stands, must open a whole tag of the grammar below, and no tag may hold another `<`. So in
 * whatever state a parser meets it, it can only make the listed elements, with the listed attributes. None of them
 * switches the tokenizer's state, and none is touched by `rules.ts` at the document or the mention level.
 */
const TAGS =
  'span|div|p|a|b|i|u|s|br|img|strong|em|li|ul|ol|h[1-6]|small|sub|sup|code|pre|mark|blockquote|hr|time|' +
  'table|thead|tbody|tr|td|th|svg|g|path|use|circle|rect|line|polyline|polygon';
const INERT_NAMES =
  'class|data-[\\w-]*|id|title|alt|width|height|aria-[a-z]+|role|target|rel|contenteditable|spellcheck|dir|lang|' +
  'loading|colspan|rowspan|xmlns|viewBox|fill|stroke|stroke-width|points|d|r|c?[xy][12]?';
const SPACE = '[ \\t\\n\\r]';
const SAFE_URL_START = '(?:https?:|mailto:|[/#]|data:image/(?:png|jpeg|gif|webp)[;,])';

const quoted = (body: (quote: string) => string): string => `(?:"${body('"')}"|'${body("'")}')`;

function unlistedMarkup(): RegExp {
  const inert = `(?:${INERT_NAMES})=(?:${quoted((quote) => `[^${quote}<]*`)}|[\\w-]+(?=[ >]))`;
  const url = `(?:href|src)=${quoted((quote) => `${SAFE_URL_START}[^${quote}<]*`)}`;
  // A CSS escape or a character reference could spell "position".
  const style = `style=${quoted((quote) => `(?![^${quote}<]*position)[^${quote}<&\\\\]*`)}`;
  return new RegExp(`<(?!/?(?:${TAGS})(?:${SPACE}+(?:${inert}|${url}|${style})){0,32}${SPACE}*/?>)`, 'i');
}

let unlisted: RegExp | undefined;

export function isPlain(markup: string, level: Policy['level']): boolean {
  if (!markup.includes('<')) return true;
  return level !== 'text' && !(unlisted ??= unlistedMarkup()).test(markup);
}
