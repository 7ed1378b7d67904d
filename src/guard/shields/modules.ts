import { lineage } from '../discovery/quill.ts';
import type { QuillClass } from '../discovery/quill.ts';
import { runIn, scopeMethods } from '../hooks/scope.ts';
import type { Zone } from '../hooks/zone.ts';
import { getOwnPropertyDescriptor } from '../natives.ts';
import { isMentionModule } from './mention-list.ts';
import type { Module, Shield } from './shield.ts';

/** Quill's own modules write no data as markup, but call the site's handlers, which may write anything they like. */
const BUILT_IN = /^(?:clipboard|keyboard|history|uploader|input|uiNode|toolbar|syntax|table|formula)$/;

const scoped = new WeakSet<object>();

/** The classes of a module that the site or a plugin wrote. */
function siteClasses({ name, Class }: Module, Quill: QuillClass): { prototype: object }[] {
  const classes = lineage(Class).filter((found) => found !== Quill.imports['core/module']) as { prototype: object }[];
  return BUILT_IN.test(name) ? classes.slice(0, -1) : classes;
}

const valueOf = (owner: object, key: string): unknown => getOwnPropertyDescriptor(owner, key)?.value;

function methodsOf(owner: object): string[] {
  return Object.getOwnPropertyNames(owner).filter(
    (key) => key !== 'constructor' && typeof valueOf(owner, key) === 'function',
  );
}

function zoneOfModule(classes: { prototype: object }[]): Zone {
  const authors = (): unknown[] =>
    classes.flatMap((Class) => [Class, ...methodsOf(Class.prototype).map((key) => valueOf(Class.prototype, key))]);
  return { surface: 'module', claims: true, authors };
}

/** A module builds its pop-ups anywhere in the page, so its constructor and its methods are the scope. */
export const modules: Shield = ({ Quill, onModule, attempt }) =>
  onModule((module, make) => {
    const classes = isMentionModule(module.Class) ? [] : siteClasses(module, Quill);
    if (classes.length === 0) return make();
    const zone = zoneOfModule(classes);
    // On the prototype, and first: the constructor binds methods and hands them out as listeners.
    for (const { prototype } of classes) {
      if (scoped.has(prototype)) continue;
      attempt(() => {
        scopeMethods(prototype, methodsOf(prototype), zone);
        scoped.add(prototype);
      });
    }
    return runIn(zone, make);
  });
