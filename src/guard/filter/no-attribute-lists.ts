/** The build gives these to DOMPurify for its 4 KB of attribute names, which `dompurify.ts` sets it never to consult. */
const none: string[] = [];

export { none as html, none as svg, none as mathMl, none as xml };
