/** What a page sees when it examines its natives. */
import { SITUATIONS } from './situations.js';
import { descriptorOf, labelOf, NATIVES } from './table.js';

/** A native's source has its name in it. A Proxy's has none, and a plain wrapper shows its code. */
const readsAsNative = (code) =>
  /^function [^(]+\(\) \{\s+\[native code\]\s+\}$/.test(Function.prototype.toString.call(code));

function owners() {
  const globals = Object.entries(Object.getOwnPropertyDescriptors(window));
  const interfaces = globals.filter(([name, { value }]) => /^[A-Z]/.test(name) && Object(value) === value);
  return [
    ['window', window],
    ...interfaces.flatMap(([name, { value }]) => [
      [`${name} itself`, value],
      // `Image` shares the prototype of `HTMLImageElement`.
      ...(value.prototype?.constructor?.name === name ? [[name, value.prototype]] : []),
    ]),
  ];
}

/** Every function of the window and its interfaces that is not the browser's own. The lab's are among them. */
export function replaced() {
  return owners().flatMap(([owner, object]) =>
    Reflect.ownKeys(object).flatMap((key) => {
      const descriptor = Object.getOwnPropertyDescriptor(object, key);
      return ['value', 'get', 'set']
        .filter((part) => typeof descriptor[part] === 'function' && !readsAsNative(descriptor[part]))
        .map((part) => labelOf({ owner, key: String(key), part }));
    }),
  );
}

function throws(step) {
  try {
    step();
    return false;
  } catch {
    return true;
  }
}

function looksOf(native) {
  const { enumerable, configurable, writable, ...parts } = descriptorOf(native);
  const code = parts[native.part];
  return {
    native: labelOf(native),
    nativeCode: /^function ?[^(]*\(\) \{\s+\[native code\]\s+\}$/.test(String(code)),
    hasPrototype: 'prototype' in code,
    // As `new.target`, it is checked for being a constructor without being called.
    constructible: !throws(() => Reflect.construct(Object, [], code)),
    // A native's own properties are its name and its length.
    own: Reflect.ownKeys(code)
      .map((key) => [key, ...Object.values(Object.getOwnPropertyDescriptor(code, key))].join())
      .sort(),
    isFunction: Object.getPrototypeOf(code) === Function.prototype,
    descriptor: { enumerable, configurable, writable, parts: Object.keys(parts) },
  };
}

export const examine = ({ situation }) =>
  SITUATIONS[situation](() =>
    JSON.stringify({
      looks: NATIVES.map(looksOf),
      replaced: replaced(),
      toStringSource: String(Function.prototype.toString),
    }),
  );
