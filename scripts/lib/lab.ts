import { serve } from './server.ts';
import type { Server, Site } from './server.ts';

/** Serves the tests' site. Its path is computed, which keeps the untyped tests out of the type checker's sight. */
export async function serveLab(): Promise<Server> {
  const { labSite } = (await import(new URL('../../tests/lab/site.js', import.meta.url).href)) as { labSite: Site };
  return serve(labSite);
}
