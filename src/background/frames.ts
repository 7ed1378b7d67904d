/** A tab's frames hold their own state, so the background keeps none and can be stopped at any moment. */
import browser from 'webextension-polyfill';
import type { FrameStatus } from '../model/channel.ts';
import type { Mode } from '../model/mode.ts';
import { siteOf } from '../model/site.ts';

export interface Frame {
  frameId: number;
  site: string | undefined;
  /** Missing where Blotter has no script. */
  status: FrameStatus | null;
  hasEditor: boolean;
  hasView: boolean;
}

/** A frozen tab, or one that shows a dialog, answers no script. */
const PATIENCE_MS = 3000;

function withPatience<Result>(answer: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The tab did not answer')), PATIENCE_MS);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Runs in each frame's isolated world. */
async function probe(): Promise<Omit<Frame, 'frameId' | 'site'> & { url: string }> {
  return {
    url: origin === 'null' ? location.href : origin,
    status: (await globalThis.blotterBridge?.status()) ?? null,
    hasEditor: document.querySelector('.ql-container > .ql-editor[contenteditable]') !== null,
    hasView: document.querySelector('.ql-editor') !== null,
  };
}

/** Throws where extensions may not run. */
export async function framesOf(tabId: number): Promise<Frame[]> {
  const target = { tabId, allFrames: true };
  const answers = await withPatience(browser.scripting.executeScript({ target, func: probe, injectImmediately: true }));
  return answers.flatMap(({ frameId, result }) => {
    const found = result as Awaited<ReturnType<typeof probe>> | undefined;
    return found ? { ...found, frameId, site: siteOf(found.url) } : [];
  });
}

export async function setFrameMode(tabId: number, frameId: number, mode: Mode): Promise<void> {
  const func = (next: Mode): void => globalThis.blotterBridge?.setMode(next);
  const target = { tabId, frameIds: [frameId] };
  await withPatience(browser.scripting.executeScript({ target, func, args: [mode], injectImmediately: true }));
}

export function countOf(frames: Frame[]): number {
  return frames.reduce((sum, { status }) => sum + (status?.count ?? 0), 0);
}
