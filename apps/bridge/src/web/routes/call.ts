import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Backup } from '../../backup/format.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import type { Feed } from '../home/feed.js';
import type { BridgeStatus, Power, Session } from '../home/shapes.js';
import type { Reply } from '../http/reply.js';

/** What the web server needs from the running program. */
export interface WebContext {
  readonly bridge: RunningBridge;
  status(): BridgeStatus;
  /** Resolves when the file as it stands is in effect, or `status` says why it is not. */
  reloadConfig(): Promise<void>;
  /** Stops the bridge and starts it from the backup. Gives where the old state was saved. */
  restore(backup: Backup): Promise<string | undefined>;
}

/** One request, as a route's handler sees it. */
export interface Call extends WebContext {
  readonly feed: Feed;
  readonly session: Session;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** From the path and the query. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** Returns nothing if it has written the response itself. */
export type Handler = (call: Call) => Promise<Reply | undefined> | Reply | undefined;

export type Route = readonly [needs: Power, handler: Handler];
