import { lower } from '../page/values.ts';

const NAMED: Record<string, string> = { lt: '<', gt: '>', amp: '&', colon: ':', equals: '=', lpar: '(', rpar: ')' };
const ENCODED = /&#(?:x([\da-f]+)|(\d+));?|%([2-7][\da-f])|&(lt|gt|amp|colon|equals|lpar|rpar|quot|apos|tab|newline);/g;

const decode = (text: string): string =>
  lower(text).replace(ENCODED, (_, hex?: string, decimal?: string, percent?: string, name?: string) =>
    name ? (NAMED[name] ?? '') : String.fromCodePoint(Math.min(Number(decimal ?? `0x${hex ?? percent}`), 0x10ffff)),
  );

/**
 * One spelling for text as it stands in data and as it arrives in a part: whether a parser has decoded it, or the
 * site has quoted, escaped, unescaped, trimmed or upper-cased it on the way.
 */
export const fold = (text: string): string => lower(decode(decode(text))).replace(/[\s\p{Cc}"'`\\]/gu, '');
