import type { Finding } from './finding.ts';
import type { Mode } from './mode.ts';

/** On `window`, before any page script: the bridge calls, and the guard offers a detached node to talk through. */
export const BRIDGE_CALLS = 'blotter-call';
export const GUARD_OFFERS = 'blotter-offer';

/** On that node. */
export const TO_BRIDGE = 'to-bridge';
export const TO_GUARD = 'to-guard';

export interface EditorStatus {
  /** What the page's Quill says of itself; null if the guard could not reach the instance. */
  version: string | null;
  /** Every shield is in place. */
  complete: boolean;
}

export type GuardMessage =
  | { type: 'finding'; finding: Finding }
  | { type: 'quill-seen' }
  | { type: 'editors'; editors: EditorStatus[] }
  | { type: 'ping' };

export type BridgeMessage = Mode | 'list-editors';

export interface FrameStatus {
  count: number;
  editors: EditorStatus[];
}

/** What a frame's bridge leaves in the isolated world, for the background's `executeScript` calls. */
export interface Bridge {
  setMode(mode: Mode): void;
  status(): Promise<FrameStatus>;
}

declare global {
  var blotterBridge: Bridge | undefined;
  var blotterStrict: boolean | undefined;
}
