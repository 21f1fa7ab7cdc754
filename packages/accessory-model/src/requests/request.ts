import type { Connection, HandlerRequest, Requester, WriteDetails } from '../requester.js';

/** The program itself, as in `set` and `get`. */
export const localRequester: Requester = Object.freeze({ admin: true, transport: 'local' });

/** Few handlers look at their signal and one is costly to make, so it is made when asked for. */
export class OpenRequest implements HandlerRequest {
  readonly controllerId: string | undefined;
  readonly admin: boolean;
  readonly transport: Requester['transport'];
  readonly connection: Connection | undefined;
  readonly authData: Uint8Array | undefined;
  readonly remote: boolean;
  readonly timed: boolean;
  #controller: AbortController | undefined;
  #release: (() => void) | undefined;
  #answered = false;
  #late = false;

  constructor(requester: Requester, details?: WriteDetails) {
    this.controllerId = requester.controllerId;
    this.admin = requester.admin;
    this.transport = requester.transport;
    this.connection = requester.connection;
    this.authData = details?.authData;
    this.remote = details?.remote ?? false;
    this.timed = details?.timed ?? false;
  }

  get signal(): AbortSignal {
    if (this.#controller) return this.#controller.signal;
    const controller = new AbortController();
    this.#controller = controller;
    const closed = this.connection?.signal;
    if (closed?.aborted) controller.abort(closed.reason);
    else if (closed && !this.#answered) this.#release = whenAborted(closed, controller);
    return controller.signal;
  }

  /** Whether time ran out before the handler answered. */
  get late(): boolean {
    return this.#late;
  }

  timeOut(reason: Error): void {
    this.#late = true;
    this.#controller ??= new AbortController();
    this.#controller.abort(reason);
  }

  end(): void {
    this.#answered = true;
    this.#release?.();
  }
}

const followers = new WeakMap<AbortSignal, Set<AbortController>>();

/** One listener serves all of a connection's requests, since Node warns of a leak past ten. */
function whenAborted(closed: AbortSignal, controller: AbortController): () => void {
  const controllers = followers.get(closed) ?? new Set();
  if (!followers.has(closed)) {
    followers.set(closed, controllers);
    closed.addEventListener('abort', () => {
      for (const follower of controllers) follower.abort(closed.reason);
    });
  }
  controllers.add(controller);
  return () => controllers.delete(controller);
}
