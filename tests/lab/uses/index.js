import { EDITOR_STACKS, MENTION_STACKS, NO_QUILL, PLUGIN_STACKS, SITE_STACKS } from '../stacks.js';
import { EDITOR_USES, HIGHLIGHT_USES, WRAPPER_USES } from './editor.js';
import { EMBED_USES } from './embeds.js';
import { ES5_USES, MENTION_USES, NODE_USES } from './mentions.js';
import { NEIGHBOUR_USES } from './neighbours.js';
import { PLUGIN_USES } from './plugins.js';
import { PRINT_USES } from './printing.js';
import { SHARED_CODE_USES } from './shared-code.js';
import { SITE_USES } from './site.js';
import { BOUND_EDITOR_USES, TEMPLATE_USES } from './templates.js';

/**
 * A use is a function, or an object with that function as `run` and:
 *
 * - `expected`: what must be observed without Blotter, so that two broken pages don't pass for being alike;
 * - `differs`, where something harmless has to go: the observations that may show it. The log may then hold entries that
 *   are off the badge.
 */
const on = (stacks, uses) =>
  Object.entries(uses).map(([name, use]) => ({ name, stacks, ...(use.run ? use : { run: use }) }));
const bare = EDITOR_STACKS.filter(({ wrapper }) => !wrapper);

export const USES = [
  ...on(MENTION_STACKS, MENTION_USES),
  ...on(
    MENTION_STACKS.filter(({ mention }) => mention >= 4),
    NODE_USES,
  ),
  // quill-mention 6 ships native classes, which ES5 cannot extend.
  ...on(
    MENTION_STACKS.filter(({ mention }) => mention < 6),
    ES5_USES,
  ),
  ...on(bare, EDITOR_USES),
  ...on(
    bare.filter(({ name }) => name !== 'devextreme-quill'),
    HIGHLIGHT_USES,
  ),
  ...on(
    EDITOR_STACKS.filter(({ wrapper }) => wrapper),
    WRAPPER_USES,
  ),
  ...on(SITE_STACKS, { ...EMBED_USES, ...SITE_USES, ...NEIGHBOUR_USES, ...SHARED_CODE_USES, ...BOUND_EDITOR_USES }),
  ...on([NO_QUILL, ...SITE_STACKS], { ...TEMPLATE_USES, ...PRINT_USES }),
  ...PLUGIN_STACKS.flatMap((plugin) => on([plugin], { [plugin.name]: PLUGIN_USES[plugin.name] })),
];
