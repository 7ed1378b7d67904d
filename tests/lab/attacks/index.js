import { BLOT_ATTACKS } from './blots.js';
import { HTML_ATTACKS, VIEW_ATTACKS } from './html.js';
import { MENTION_ATTACKS } from './mentions.js';
import { MODULE_ATTACKS } from './modules.js';

export { MENTION_ATTACKS, VIEW_ATTACKS };
export const EDITOR_ATTACKS = [...BLOT_ATTACKS, ...HTML_ATTACKS, ...MODULE_ATTACKS];
export const ATTACKS = [...MENTION_ATTACKS, ...EDITOR_ATTACKS, ...VIEW_ATTACKS];
