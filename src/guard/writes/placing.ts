/** What can only be done once cleaned nodes have gone to their place. */
import { holdNewStyles } from '../box/style-sheets.ts';
import type { Part } from '../filter/part.ts';
import { isMarkedByJquery, removeScript } from '../filter/scripts.ts';
import { reach } from '../frame/state.ts';
import { parkHolder } from '../zones/parking.ts';

const deadScripts: Element[] = [];
const stoppedScripts: Part[] = [];

export function noteDeadScript(script: Element): void {
  deadScripts.push(script);
  // A page that reads its address may be about to run it anew.
  reach('nodeChanged');
}

/** For a script that had to go, but that the page is inserting itself. */
export function noteStoppedScript(part: Part): void {
  stoppedScripts.push(part);
}

export function afterPlacing(): void {
  holdNewStyles();
  // jQuery runs the text of each script that it has just put into the page.
  for (const part of stoppedScripts.splice(0)) {
    if (isMarkedByJquery(part.element)) part.putBack = removeScript(part.element, true);
    else deadScripts.push(part.element);
    reach('nodeChanged');
  }
  // And it would run these if it moved what holds them.
  for (const script of deadScripts.splice(0)) parkHolder(script);
}
