import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Answer {
  type: string;
  body: string | Uint8Array;
  headers?: Record<string, string>;
  /** Follows the body, each chunk once it is there. */
  rest?: Promise<string> | Promise<string>[];
}

export type Site = (url: URL) => Answer | undefined | Promise<Answer | undefined>;

export interface Server {
  /** Browsers resolve every `*.localhost` to loopback, so one server is as many sites as needed. */
  url(path: string, host?: string): string;
  /** The paths asked for so far. */
  requests: string[];
  close(): void;
}

export async function serve(site: Site): Promise<Server> {
  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? '/', `http://${request.headers.host}`);
    requests.push(url.pathname);
    try {
      const answer = await site(url);
      response.writeHead(answer ? 200 : 404, {
        'content-type': `${answer?.type ?? 'text/plain'}; charset=utf-8`,
        ...answer?.headers,
      });
      if (answer?.rest) {
        response.write(answer.body);
        for (const chunk of [answer.rest].flat()) response.write(await chunk);
      }
      response.end(answer?.rest ? undefined : answer?.body);
    } catch (error) {
      console.error(error);
      response.writeHead(500).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  return {
    url: (path, host = 'chat.localhost') => `http://${host}:${port}${path}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
