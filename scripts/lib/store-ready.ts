import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

interface Package {
  version: string;
  dependencies: Record<string, string>;
}

const readJson = <Shape>(path: string): Shape => JSON.parse(readFileSync(path, 'utf8')) as Shape;

/** The guard's own build hides DOMPurify from Vite's licence list, so the list comes from `dependencies`. */
function licences(root: string): string {
  const bundled = Object.keys(readJson<Package>(join(root, 'package.json')).dependencies).map((name) => {
    const folder = join(root, 'node_modules', name);
    const file = name === 'valibot' ? 'LICENSE.md' : 'LICENSE';
    return `${name} ${readJson<Package>(join(folder, 'package.json')).version}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
  return [`Blotter\n\n${readFileSync(join(root, 'LICENSE'), 'utf8')}`, ...bundled].join(`\n${'='.repeat(80)}\n\n`);
}

/** Takes out what CRXJS adds for a script that is registered at run time, and adds the licences. */
export function storeReady(): Plugin {
  return {
    name: 'store-ready',
    writeBundle({ dir = '' }, bundle) {
      // Any site could detect the extension by fetching one of these.
      const manifest = readJson<{ web_accessible_resources?: unknown }>(join(dir, 'manifest.json'));
      delete manifest.web_accessible_resources;
      writeFileSync(join(dir, 'manifest.json'), `${JSON.stringify(manifest, null, 2)}\n`);

      // Each such script has an unused twin, which may have chunks of its own.
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const used = new Set(
        chunks.filter(({ isEntry, name }) => isEntry && !name.includes('.iife')).map(({ fileName }) => fileName),
      );
      for (const name of used)
        for (const imported of chunks.find(({ fileName }) => fileName === name)?.imports ?? []) used.add(imported);
      for (const { fileName } of chunks) if (!used.has(fileName)) rmSync(join(dir, fileName));

      writeFileSync(join(dir, 'LICENSES.txt'), licences(process.cwd()));
    },
  };
}
