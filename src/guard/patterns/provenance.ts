/** For comparing a part with data. All but the first two read text that `zones/fold.ts` has folded. */
import { anyOf, sourceOfAny } from './pieces.ts';

/** A character reference, with its number or its name captured. */
export const REFERENCE = anyOf(
  {
    hex: /&#x([\da-f]+);?/, // &#x3c;
    decimal: /&#(\d+);?/, // &#60
    named: /&([a-z]+);/, // &lt;
    bare: /&(amp|lt|gt|quot)(?![a-z\d=])/, // &lt
  },
  'gi',
);

/** A quote that would end the site's string, and what would go on from there as code: `');`, `"+`. */
export const BREAKS_OUT = /['"`](?=\s*(?:[)\]}+*/;,|&?=%^[(-]|in\s|instanceof\s))/g;

/** Data that could give markup or code a part. */
export const COULD_SUPPLY = anyOf({
  tag: /<[a-z]/, // <b
  attribute: /=/, // " onclick=
  call: /\(/, // steal()
  address: /script:|^data:/, // javascript:
  reference: /&[#a-z]/, // &unknown;
});

/** A character of data that reaches a part as it is, whatever a site does on the way. */
export const STABLE_CHARACTER = /[a-z\d().,;=$!{}[\]/+>:-]/;

/** How something starts that a site has put into data: a highlight, an escape, or an ellipsis. */
export const ADDED_BY_SITE = /^(?:[<&%\\]|\.\.)/;

/** Code that is whole by now, whatever a site cuts off or adds after it. */
export const COMPLETE_CODE = anyOf({
  lineComment: /(?<!:)\/\//, // steal()//
  blockComment: /\/\*/, // steal()/*
  statement: /\);/, // steal();
});

/** Each piece of code in a frame's own page, after what introduces it. */
export const CODE_IN_PAGE = new RegExp(
  `(${sourceOfAny({
    handler: /on[a-z]{3,}=/, // onload=
    url: /javascript:/,
    script: /<script(?:[^>]*src=|[^>]*>)/, // <script>, <script src=
  })})([^<>]+)`,
  'g',
);
