import { createServer, type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from '@hapstack/accessory-model';
import { Backoff, codeOf } from '@hapstack/util';
import { type Binding, bind } from '../../binding/binding.js';
import { Reachability } from '../../binding/reachability.js';
import { Payload } from '../../codec/payload.js';
import { readBody } from '../../http/body.js';
import { entriesOf } from '../../schema/shapes.js';
import type { Attachment, Source, SourceContext, SourceHealth } from '../../source.js';
import { carriesSecret, nameOf, payloadOf, targetOf } from './push.js';
import type { HttpKeys, WebhooksConfig } from './schema.js';

const LARGEST_BODY = 64 << 10;
const DEADLINE = 5000;
const MOST_CONNECTIONS = 64;
const METHODS = ['GET', 'POST', 'PUT'];
const SINGLE_PRESS = new Payload('0');
const ON = new Payload('1');
const HEADERS: Readonly<Record<number, Record<string, string>>> = {
  // Some devices send a password only when they are asked for it.
  401: { 'WWW-Authenticate': 'Basic realm="hap-bridge"' },
  405: { Allow: METHODS.join(', ') },
};

export function open({ logger }: SourceContext, settings: WebhooksConfig): Source<HttpKeys> {
  return new Webhooks(settings, logger);
}

class Webhooks implements Source<HttpKeys> {
  readonly #settings: WebhooksConfig;
  readonly #logger: Logger;
  readonly #server: Server;
  readonly #hooks = new Map<Attachment, { name: string; binding: Binding }[]>();
  readonly #reachability: Reachability;
  #retry: NodeJS.Timeout | undefined;
  #hasWarned = false;

  constructor(settings: WebhooksConfig, logger: Logger) {
    this.#settings = settings;
    this.#logger = logger;
    this.#reachability = new Reachability('The port for webhooks', logger);
    const deadlines = { requestTimeout: DEADLINE, connectionsCheckingInterval: 1000 };
    this.#server = createServer(deadlines, async (request, response) => {
      const status = await this.#take(request).catch((error) =>
        codeOf(error) === 'TOO_LARGE' ? 413 : 400,
      );
      const headers = { 'Content-Type': 'text/plain', Connection: 'close', ...HEADERS[status] };
      response.writeHead(status, headers).end(`${STATUS_CODES[status]}\n`);
    });
    this.#server.setTimeout(DEADLINE).maxConnections = MOST_CONNECTIONS;
    this.#listen();
  }

  attach(attachment: Attachment<HttpKeys>): void {
    const bindings = bind(attachment, this.#logger, ({ http }) =>
      entriesOf(http).filter(({ webhook }) => webhook),
    );
    for (const binding of bindings) {
      binding.listensTo(`the webhook ${binding.settings.webhook}`);
      if (!binding.settings.get) binding.remember(true);
    }
    this.#hooks.set(
      attachment,
      bindings.map((binding) => ({ binding, name: nameOf(binding.settings.webhook ?? '') })),
    );
    attachment.signal.addEventListener('abort', () => this.#hooks.delete(attachment));
    this.#reachability.add(attachment);
  }

  health(): SourceHealth {
    const address = this.#server.address() as AddressInfo | null;
    return address ? { state: 'up', detail: `on port ${address.port}` } : this.#reachability.health;
  }

  close(): Promise<void> {
    clearTimeout(this.#retry);
    return new Promise((resolve) => this.#server.close(() => resolve()).closeAllConnections());
  }

  #listen(): void {
    const { port, host } = this.#settings;
    const backoff = new Backoff({ first: 250, longest: 5000 });
    this.#server.on('listening', () => {
      this.#reachability.report(undefined);
      this.#logger.info(`Taking pushes ${this.health().detail}.`);
    });
    this.#server.on('error', (error) => {
      if (this.#server.listening) return;
      this.#reachability.report(`The port for webhooks cannot be opened: ${error.message}`);
      this.#retry = setTimeout(() => this.#server.listen(port, host), backoff.next());
    });
    this.#server.listen(port, host);
  }

  /** Gives the status to answer with. */
  async #take(request: IncomingMessage): Promise<number> {
    const { method = '', url = '', headers, socket } = request;
    const target = targetOf(url);
    if (!carriesSecret(this.#settings.secret, target, headers.authorization)) {
      const level = this.#hasWarned ? 'debug' : 'warn';
      this.#hasWarned = true;
      this.#logger[level](`A push from ${socket.remoteAddress} does not carry the secret.`);
      return 401;
    }
    if (!METHODS.includes(method)) return 405;
    const body = await readBody(request, LARGEST_BODY);
    const hooks = [...this.#hooks.values()].flat().filter(({ name }) => name === target.name);
    if (hooks.length === 0) return 404;
    const payload = payloadOf(target, body, headers['content-type']);
    const taken = hooks.filter(({ binding }) => binding.report(meaningOf(payload, binding)));
    return taken.length > 0 ? 200 : 422;
  }
}

/** A doorbell only calls its address, and so does a sensor that only ever says "on". */
function meaningOf(payload: Payload, { settings, isButton, timers }: Binding): Payload {
  if (payload.text !== '' || settings.field || settings.map || settings.counter) return payload;
  if (isButton) return SINGLE_PRESS;
  return timers.resetAfter && !settings.template ? ON : payload;
}
