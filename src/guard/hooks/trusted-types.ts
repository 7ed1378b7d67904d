interface TrustedTypes {
  isHTML(value: unknown): boolean;
  defaultPolicy: unknown;
}

const trustedTypes = (): TrustedTypes | undefined => (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes;

let pageSignsMarkup = false;

export function isTrustedHtml(value: unknown): boolean {
  const trusted = typeof value === 'object' && trustedTypes()?.isHTML(value) === true;
  pageSignsMarkup ||= trusted;
  return trusted;
}

/** Then every parse of a bare string calls the page's policy. */
export function hasDefaultPolicy(): boolean {
  return Boolean(trustedTypes()?.defaultPolicy);
}

/** No API tells, and trying would be a violation. But where Quill runs on such a page, its writes come signed. */
export function mayRefuseStrings(): boolean {
  return pageSignsMarkup && !hasDefaultPolicy();
}
