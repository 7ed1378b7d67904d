import { serve } from '../lib/server.ts';
import type { Server, Site } from '../lib/server.ts';

/** Serves the benchmark's site. Its path is computed, which keeps the untyped tests out of the type checker's sight. */
export async function serveBench(): Promise<Server> {
  const { benchSite } = (await import(new URL('../../tests/bench/site.js', import.meta.url).href)) as {
    benchSite: Site;
  };
  return serve(benchSite);
}
