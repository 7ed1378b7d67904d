/** Registered on Quill sites, so that each of their pages is a Quill page from its first byte. */
(globalThis.blotterHints ??= []).push('quill-site');
// For remembered hosts this is a registration of its own, which the browser may run just after the bridge's.
globalThis.blotterBridge?.takeHints?.();
