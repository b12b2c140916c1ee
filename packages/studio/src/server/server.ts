import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UserError } from '@george/project';
import { failureOf } from '@george/project/workbench';
import { Builds } from './builds.ts';
import { loadAssets, notFound, type Reply, resultFile, typeOf } from './files.ts';
import { isSecret, LOOPBACK, newSecret, POLICIES, readBody, requireOwnOrigin } from './guards.ts';
import { parseInput, type Route, routesOf, sampleSchema } from './routes.ts';
import { Worker } from './worker.ts';

export interface StudioOptions {
  /** The project's folder. */
  root: string;
  /** 0 for any free one. */
  port: number;
  /** The package's folder of built files. */
  dist: string;
  /** The script and arguments that reach `runWorker`. */
  workerCommand: string[];
}

export interface Studio {
  address: string;
  close(): void;
}

const STATUSES = new Map([
  ['bad-request', 400],
  ['forbidden', 403],
  ['outside-project', 403],
  ['not-found', 404],
  ['wrong-method', 405],
  ['changed-on-disk', 409],
  ['too-large', 413],
  ['internal-fault', 500],
]);

function json(value: unknown): Reply {
  return { body: JSON.stringify(value ?? null), type: 'application/json' };
}

function send(response: ServerResponse, status: number, { body, type, policy, download }: Reply): void {
  response.writeHead(status, {
    'Content-Type': type,
    'Content-Security-Policy': policy ?? POLICIES.data,
    'X-Content-Type-Options': 'nosniff',
    // Addresses hold the token.
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-store',
    ...(download && {
      'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(download)}`,
    }),
    ...(status === 413 && { Connection: 'close' }),
  });
  response.end(body);
}

function addressOf(
  { url = '' }: IncomingMessage,
  origin: string,
): { query: URLSearchParams; parts: string[] } {
  try {
    const { searchParams, pathname } = new URL(origin + url);
    return { query: searchParams, parts: pathname.slice(1).split('/').map(decodeURIComponent) };
  } catch {
    throw new UserError('bad-request', 'this is not an address');
  }
}

class Handler {
  readonly token = newSecret();
  /** Opens the built manual and nothing else, since its pages can read their own address. */
  private readonly resultsKey = newSecret();
  private readonly root: string;
  private readonly assets: Map<string, Reply>;
  private readonly worker: Worker;
  private readonly builder: Worker;
  private readonly routes: Map<string, Route<unknown, unknown>>;

  constructor({ root, dist, workerCommand }: StudioOptions) {
    this.root = root;
    this.assets = loadAssets(dist);
    this.worker = new Worker(root, workerCommand);
    this.builder = new Worker(root, workerCommand);
    const parts = {
      root,
      results: `/${this.resultsKey}/`,
      worker: this.worker,
      builds: new Builds(this.builder),
    };
    this.routes = new Map(Object.entries(routesOf(parts)));
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const gone = new AbortController();
    response.on('close', () => response.writableEnded || gone.abort());
    try {
      send(response, 200, await this.reply(request, gone.signal));
    } catch (error) {
      const failure = failureOf(error);
      const forPerson = { body: `george studio: ${failure.message}\n`, type: typeOf('.txt') };
      send(response, STATUSES.get(failure.code) ?? 422, request.method === 'GET' ? forPerson : json(failure));
    }
  }

  close(): void {
    this.worker.stop();
    this.builder.stop();
  }

  private async reply(request: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    const origin = requireOwnOrigin(request);
    const { query, parts } = addressOf(request, origin);
    const [secret, ...rest] = parts;
    const isResult = isSecret(secret, this.resultsKey);
    if (!isResult && !isSecret(secret || query.get('token'), this.token))
      throw new UserError('forbidden', 'open the whole address that the command printed, with its token');
    const isCall = !isResult && rest[0] === 'api';
    if (request.method !== (isCall ? 'POST' : 'GET'))
      throw new UserError('wrong-method', `this address does not take ${request.method}`);
    if (isCall) return this.call(rest.slice(1).join('/'), await readBody(request), signal);
    if (isResult) return resultFile(this.root, rest.join('/'), origin);
    return secret ? this.asset(rest.join('/')) : this.frontPage();
  }

  private asset(name: string): Reply {
    const asset = this.assets.get(name);
    if (!asset) throw notFound();
    return asset;
  }

  private frontPage(): Reply {
    const { body, type } = this.asset('index.html');
    return { body: body.toString().replaceAll('TOKEN', this.token), type, policy: POLICIES.app };
  }

  private async call(name: string, body: string, signal: AbortSignal): Promise<Reply> {
    if (name === 'sample') {
      const input = parseInput(sampleSchema, body);
      const type = input.format === 'html' ? typeOf('.txt') : typeOf(`sample.${input.format}`);
      return { body: await this.worker.ask('sample', input, signal), type };
    }
    const route = this.routes.get(name);
    if (!route) throw notFound();
    return json(await route.answer(parseInput(route.schema, body), signal));
  }
}

export function startStudio(options: StudioOptions): Promise<Studio> {
  const handler = new Handler(options);
  const server = createServer((request, response) => void handler.handle(request, response));
  const close = (): void => {
    handler.close();
    server.close().closeAllConnections();
  };
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'EADDRINUSE' ? 'it is in use' : failureOf(error).message;
      reject(
        new UserError(
          'bad-port',
          `cannot listen on port ${options.port}: ${cause}; choose another with --port`,
        ),
      );
    });
    server.listen(options.port, LOOPBACK, () => {
      const { port } = server.address() as AddressInfo;
      resolve({ address: `http://${LOOPBACK}:${port}/?token=${handler.token}`, close });
    });
  });
}
