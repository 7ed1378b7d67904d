import { apply } from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import { wrapNative } from '../page/wrap.ts';
import type { Undoing } from '../page/wrap.ts';

/** Quill 2 keeps its instances in a private WeakMap. Until it is undone, this sees what goes in or comes out. */
export function trapWeakMaps(key: 'get' | 'set', see: (key: unknown, value: unknown) => void, undoing: Undoing): void {
  attempt(() =>
    wrapNative(
      WeakMap.prototype,
      key,
      'value',
      (native, self, args) => {
        // Before the call, so that of two guards on a page the outer one takes its trap away first.
        if (key === 'set') see(args[0], args[1]);
        const result = apply(native, self, args);
        if (key === 'get') see(args[0], result);
        return result;
      },
      undoing,
    ),
  );
}
