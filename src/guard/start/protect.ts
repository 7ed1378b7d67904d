/** Takes an editor from discovery to its shields. */
import type { EditorStatus } from '../../model/channel.ts';
import { enrol } from '../discovery/census.ts';
import { classOf, globalRegistryOf } from '../discovery/quill.ts';
import type { Quill } from '../discovery/quill.ts';
import { apply } from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import { whenAssigned, wrapMethod } from '../page/wrap.ts';
import { SHIELDS } from '../shields/index.ts';
import type { Editor, Module } from '../shields/shield.ts';
import { hookEmitter } from '../sinks/callbacks.ts';
import { isEveryNativeWrapped } from '../sinks/hook.ts';

const shielded = new WeakSet<Quill>();

function installShields(quill: Quill, tryStep: Editor['attempt']): void {
  const Quill = classOf(quill);
  const { theme, options } = quill;
  const describe = (name: string): Module => ({
    name,
    Class: Quill.imports[`modules/${name}`],
    options: options.modules[name],
  });
  const editor: Editor = {
    quill,
    Quill,
    registry: options.registry ?? globalRegistryOf(Quill),
    attempt: tryStep,
    onModule(around) {
      for (const [name, module] of Object.entries(theme.modules)) around(describe(name), () => module);
      wrapMethod(theme, 'addModule', (original, self, args) =>
        around(describe(String(args[0])), () => apply(original, self, args)),
      );
    },
  };
  tryStep(() => hookEmitter(quill.emitter));
  for (const shield of SHIELDS) tryStep(() => shield(editor));
}

/** Without an instance, only Quill's class names guard the editor. */
export function protect(container: Element, quill: Quill | undefined): void {
  if (quill && shielded.has(quill)) return;
  const status: EditorStatus = { version: null, complete: isEveryNativeWrapped() && quill !== undefined };
  enrol(container, status);
  if (!quill) return;
  shielded.add(quill);

  const tryStep = (step: () => void): void => {
    if (!attempt(step)) status.complete = false;
  };
  tryStep(() => {
    status.version = String(classOf(quill).version).slice(0, 40);
    // The theme is the last of the core to be made; the modules and the content follow it.
    if (quill.theme) installShields(quill, tryStep);
    else whenAssigned(quill, 'theme', () => tryStep(() => installShields(quill, tryStep)));
  });
}
