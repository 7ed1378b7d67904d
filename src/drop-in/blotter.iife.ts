/** The package as one classic script: `<script src="blotter.js" data-level="strict" data-whole-site>`. */
import { protect } from './index.ts';
import type { Options } from './options.ts';

const { level, wholeSite, quillSite } = document.currentScript?.dataset ?? {};

const isOn = (value?: string): boolean => value !== undefined && value.trim().toLowerCase() !== 'false';

protect({
  level: level?.trim().toLowerCase() as Options['level'],
  wholeSite: isOn(wholeSite),
  quillSite: isOn(quillSite),
  onFinding: (detail) => document.dispatchEvent(new CustomEvent('blotter:finding', { detail, bubbles: true })),
});
