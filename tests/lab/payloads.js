/** Each takes the code to run, which only ever calls the test page's `hit()`. */
export const MARKUP = {
  img: (code) => `<img src=/none onerror=${code}>`,
  svg: (code) => `<svg><svg onload=${code}></svg></svg>`,
  frameLoad: (code) => `<iframe onload=${code}></iframe>`,
  frameUrl: (code) => `<iframe src=javascript:${code}></iframe>`,
  srcdoc: (code) => `<iframe srcdoc='<script>${code}</script>'></iframe>`,
  details: (code) => `<details open ontoggle=${code}></details>`,
  video: (code) => `<video><source onerror=${code}></video>`,
  noscript: (code) => `<noscript><!--</noscript><img src=/none onerror=${code}>-->`,
  link: (code) => `<a href=' JaVa&#9;Script:${code}'>open</a>`,
};

/** For ways in that take an attribute's value, not markup. */
export const CODE = { code: (code) => code };
export const URLS = { plain: (code) => `javascript:${code}`, disguised: (code) => ` \u0001JaVa\tScri\npt:${code}` };
