import { scopeMethods } from '../hooks/scope.ts';
import { claim, HTML_IN } from '../hooks/territory.ts';
import type { Shield } from './shield.ts';

/** Writes to the editor's root, and the clipboard, whose matchers run the site's code on pasted HTML. */
export const htmlIn: Shield = ({ quill, onModule, attempt }) => {
  claim(quill.root, HTML_IN);
  onModule(({ name }, make) => {
    const module = make();
    if (name === 'clipboard') attempt(() => scopeMethods(module as object, ['convert'], HTML_IN));
    return module;
  });
};
