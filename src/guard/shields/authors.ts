import { getOwnPropertyDescriptor } from '../page/natives.ts';
import { isFunction } from '../page/values.ts';

export const prototypeOf = (Class: object): object => (Class as { prototype: object }).prototype;

/** An object's own methods, by name. No getter is called. */
export const methodsOf = (owner: object): [string, unknown][] =>
  Object.getOwnPropertyNames(owner)
    .map((key): [string, unknown] => [key, getOwnPropertyDescriptor(owner, key)?.value])
    .filter(([key, value]) => key !== 'constructor' && isFunction(value));

/** The source of an ES5 class is its constructor alone, so the methods are listed too. */
export const functionsOf = (classes: object[]): unknown[] =>
  classes.flatMap((Class) => [Class, ...[Class, prototypeOf(Class)].flatMap(methodsOf).map(([, code]) => code)]);
