/** What the tests call in the page. */
import $ from 'jquery';
import { attack, ranSoFar, runs } from './attack.js';
import { ATTACKS, OWN_MARKUP } from './attacks/index.js';
import * as mentions from './mentions.js';
import * as page from './page.js';
import { MARKUP } from './payloads.js';
import { observe, violationsReported } from './use.js';
import { USES } from './uses/index.js';

async function byName(table, name) {
  stack.Quill = await stack.Quill;
  return table.find((row) => row.name === name);
}

window.lab = {
  ...page,
  ...mentions,
  $,
  ranSoFar,
  runs,
  play: attack,
  violationsReported,
  attack: async ({ name, thin }) => attack(await byName([...ATTACKS, ...OWN_MARKUP], name), thin),
  /** Plays a way with its first payload only, which as a rule is enough to show that each variant works. */
  async probe(name) {
    const way = await byName(ATTACKS, name);
    const [first] = Object.entries(way.payloads ?? MARKUP);
    return attack({ ...way, cold: false, payloads: Object.fromEntries([first]) }, false);
  },
  use: async (name) => observe(await byName(USES, name)),
  showMention(markup) {
    const quill = page.editor();
    quill.setContents(mentions.mentionOps(markup));
    return quill;
  },
};
