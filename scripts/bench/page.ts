/** Opens the benchmark's page in one of its browsers. */
import type { Server } from '../lib/server.ts';
import { until } from '../lib/until.ts';
import { NO_QUILL } from './rows.ts';
import type { Work } from './rows.ts';
import type { Side } from './side.ts';

export interface Runner {
  side: Side;
  /** What stands between the data and the page in this browser. */
  defence?: 'blotter' | 'dompurify';
}

let pages = 0;

/** Each page is a new site, and so a new process: no side keeps a lucky or an unlucky one. */
const newSite = (): string => `page${++pages}.localhost`;

async function load(server: Server, side: Side, stack: string, site: string): Promise<void> {
  await side.open(server.url(`/${stack}/bench`, site));
  await side.run(`lab.load('/workloads.js').then(() => {})`);
}

export async function guardReady(server: Server, side: Side): Promise<void> {
  await until('Blotter to start', async () => {
    await load(server, side, NO_QUILL, newSite());
    return side.run(`bench.isGuarded('ql-editor')`);
  });
}

/** What Blotter is told of the site. A rule that stayed would change what is registered for the rows that follow. */
function requestsFor({ wholeSite, quillSite }: Work, site: string): { before?: object; after?: object } {
  if (quillSite) return { before: { type: 'add-quill-site', site } };
  if (!wholeSite) return {};
  const rule = { site, enabled: true, level: null, wholeSite: true };
  return { before: { type: 'set-site', rule, incognito: false }, after: { type: 'remove-site', site } };
}

const warned = new WeakSet<Side>();

/** Asked after the work, since the first removal on a page wraps more natives. */
async function checkQuillSite(side: Side): Promise<void> {
  if (warned.has(side) || (await side.run(`bench.isGuarded('', 'onmouseover')`))) return;
  warned.add(side);
  console.error(`${side.extension} does not guard a Quill site: its rows there are those of a site with no Quill.`);
}

/** Sets the work up on a new page, for the length of `use`. */
export async function withPages<Result>(
  server: Server,
  runners: Runner[],
  work: Work,
  use: () => Promise<Result>,
): Promise<Result> {
  const site = newSite();
  const { before, after } = requestsFor(work, site);
  await Promise.all(
    runners.map(async ({ side, defence }) => {
      if (defence === 'blotter' && before) await side.ask(before);
      await load(server, side, work.stack, site);
      if (defence === 'blotter' && work.wholeSite)
        await until('the whole site to be guarded', () => side.run(`bench.isGuarded('')`));
      await side.run(`bench.prepare(${JSON.stringify({ ...work, sanitising: defence === 'dompurify' })})`);
    }),
  );
  const result = await use();
  for (const { side } of runners.filter(({ defence }) => defence === 'blotter')) {
    if (work.quillSite) await checkQuillSite(side);
    if (after) await side.ask(after);
  }
  return result;
}
