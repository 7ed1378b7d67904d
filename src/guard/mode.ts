import type { Mode } from '../model/mode.ts';

/** This frame's mode. The guard protects until the bridge says otherwise. */
export let mode: Mode = 'standard';

export function setMode(next: Mode): void {
  mode = next;
}
