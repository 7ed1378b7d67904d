import { partsIn } from '../filter/index.ts';
import { isCode } from '../filter/part.ts';
import { isKnownDead } from '../filter/scripts.ts';
import { isExcused } from '../zones/policy.ts';
import { ZONES } from '../zones/table.ts';
import { zoneByPlace } from '../zones/territory.ts';
import { VIEWS } from '../zones/views.ts';
import { findAll } from './adoption.ts';

/** Searches the whole frame, so it waits until the popup or the badge asks. */
export const listViews = (): Element[] => findAll(VIEWS).filter((view) => zoneByPlace(view) === ZONES.view);

/** Script that is still in a view has not come through the guard: the server put it there. */
export const holdsScript = (view: Element): boolean =>
  partsIn(view, 'script').some((part) => isCode(part) && !isKnownDead(part.element) && !isExcused(part));
