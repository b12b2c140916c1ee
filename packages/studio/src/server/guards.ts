// Who may ask, how much, and what a page may do once it is served.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { UserError } from '@george/project';

export const LOOPBACK = '127.0.0.1';
const LARGEST_REQUEST = 1 << 20;

export function newSecret(): string {
  return randomBytes(16).toString('hex');
}

export function isSecret(given: string | null | undefined, secret: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}

/** Another name that resolves to this machine, or a page of another site, gets nothing. Gives the origin. */
export function requireOwnOrigin({ headers, socket }: IncomingMessage): string {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (![LOOPBACK, 'localhost'].some((name) => headers.host === name + port))
    throw new UserError('forbidden', 'the studio does not answer to this host name');
  const origin = `http://${headers.host}`;
  if (headers.origin !== undefined && headers.origin !== origin)
    throw new UserError('forbidden', 'the studio does not answer the pages of other sites');
  return origin;
}

export function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new UserError('too-large', 'the request is larger than 1 MB'));
    if (Number(request.headers['content-length']) > LARGEST_REQUEST) return refuse();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > LARGEST_REQUEST) refuse();
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString())).on('error', reject);
  });
}

const NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'";

export const POLICIES = {
  data: `${NOTHING}; frame-ancestors 'none'`,
  app: `${NOTHING}; frame-ancestors 'none'; ${['script', 'style', 'img', 'font', 'connect'].map((kind) => `${kind}-src 'self'`).join('; ')}; frame-src 'self' blob:`,
  /** A preview is made from users' text, and runs no script. */
  preview: `${NOTHING}; frame-ancestors 'self'; style-src 'unsafe-inline'; img-src data:`,
  /** People edit the built site, so its scripts run apart from the studio's, and reach nothing. */
  site: (origin: string): string =>
    `${NOTHING}; frame-ancestors 'none'; sandbox allow-scripts allow-downloads; script-src ${origin}; style-src ${origin} 'unsafe-inline'; img-src ${origin} data:`,
};
