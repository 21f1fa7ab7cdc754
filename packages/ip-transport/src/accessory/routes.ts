// From a request to a call on the session, and from its result to an answer. Nothing here waits
// for a promise unless the session gives one.
import {
  type AccessorySession,
  type Awaitable,
  type PairingEndpoint,
  Status,
  StatusError,
} from '@hapstack/accessory-model/link';
import { MAX_IDS_PER_REQUEST } from '../limits.js';
import type { HttpMessage } from '../wire/http-parser.js';
import { TLV_TYPE } from '../wire/http-writer.js';
import { isRefusal } from '../wire/pairing-message.js';
import {
  type Answer,
  answer,
  emptyAnswer,
  jsonAnswer,
  NO_CONTENT,
  OUT_OF_RESOURCES,
  readAnswer,
  statusAnswer,
  writeAnswer,
} from './answers.js';
import type { DatabaseJson } from './database-json.js';
import {
  parsePrepareRequest,
  parseReadQuery,
  parseSnapshotRequest,
  parseWriteRequest,
} from './requests.js';

export interface RouteContext {
  readonly session: AccessorySession;
  readonly database: DatabaseJson;
}

type Handler = (context: RouteContext, body: Buffer, query: string) => Awaitable<Answer>;

interface Route {
  readonly needs: 'nothing' | 'plaintext' | 'verify';
  readonly methods: Readonly<Record<string, Handler>>;
}

const ROUTES = new Map<string, Route>([
  ['/identify', { needs: 'nothing', methods: { POST: identify } }],
  ['/pair-setup', { needs: 'plaintext', methods: { POST: pairing('pair-setup') } }],
  ['/pair-verify', { needs: 'plaintext', methods: { POST: pairing('pair-verify') } }],
  ['/pairings', { needs: 'verify', methods: { POST: pairing('pairings') } }],
  ['/accessories', { needs: 'verify', methods: { GET: readDatabase } }],
  ['/characteristics', { needs: 'verify', methods: { GET: read, PUT: write } }],
  ['/prepare', { needs: 'verify', methods: { PUT: prepare } }],
  ['/resource', { needs: 'verify', methods: { POST: snapshot } }],
]);

export function route(
  context: RouteContext,
  { method, target, body }: HttpMessage,
  encrypted: boolean,
): Awaitable<Answer> {
  const mark = target.indexOf('?');
  const path = mark < 0 ? target : target.slice(0, mark);
  const found = ROUTES.get(path);
  const handler = found?.methods[method];
  if ((!found || found.needs === 'verify') && !(encrypted && context.session.verified)) {
    const hasBody = handler && path !== '/pairings';
    return hasBody ? statusAnswer(470, Status.InsufficientAuthorization) : emptyAnswer(470);
  }
  if (!found) return emptyAnswer(404);
  if (!handler) return emptyAnswer(405);
  if (found.needs === 'plaintext' && encrypted) return emptyAnswer(400);
  return handler(context, body, mark < 0 ? '' : target.slice(mark + 1));
}

async function identify({ session }: RouteContext): Promise<Answer> {
  const status = await session.identify();
  if (status === Status.Success) return NO_CONTENT;
  return statusAnswer(status === Status.InsufficientPrivileges ? 400 : 500, status);
}

function pairing(endpoint: PairingEndpoint): Handler {
  return async ({ session }, request) => {
    const reply = await session.pairing(endpoint, request);
    if (reply.malformed) return emptyAnswer(400);
    const { body, keys, sent } = reply;
    const settingUp = endpoint === 'pair-setup' && !isRefusal(body);
    return { ...answer(200, { type: TLV_TYPE, body }), keys, sent, settingUp };
  };
}

function readDatabase({ session, database }: RouteContext): Awaitable<Answer> {
  return whenReady(session.readDatabase(), (snapshot) => jsonAnswer(200, database.write(snapshot)));
}

function read({ session }: RouteContext, _body: Buffer, query: string): Awaitable<Answer> {
  const request = parseReadQuery(query);
  if (!request) return emptyAnswer(400);
  const { ids, flags } = request;
  if (ids.length === 0) return NO_CONTENT;
  if (ids.length > MAX_IDS_PER_REQUEST) return OUT_OF_RESOURCES;
  return whenReady(session.read(ids), (results) => readAnswer(results, flags, session));
}

function write({ session }: RouteContext, body: Buffer): Awaitable<Answer> {
  const request = parseWriteRequest(body);
  if (!request) return emptyAnswer(400);
  if (request.items.length > MAX_IDS_PER_REQUEST) return OUT_OF_RESOURCES;
  return whenReady(session.write(request.items, request.pid), writeAnswer);
}

function prepare({ session }: RouteContext, body: Buffer): Answer {
  const request = parsePrepareRequest(body);
  if (!request) return emptyAnswer(400);
  session.prepare(request.pid, request.ttl);
  return statusAnswer(200, Status.Success);
}

async function snapshot({ session }: RouteContext, body: Buffer): Promise<Answer> {
  const request = parseSnapshotRequest(body);
  if (!request) return emptyAnswer(400);
  try {
    return answer(200, { type: 'image/jpeg', body: await session.snapshot(request) });
  } catch (error) {
    if (!(error instanceof StatusError)) throw error;
    return statusAnswer(error.status === Status.NotFound ? 404 : 207, error.status);
  }
}

function whenReady<T>(result: Awaitable<T>, toAnswer: (result: T) => Answer): Awaitable<Answer> {
  return result instanceof Promise ? result.then(toAnswer) : toAnswer(result);
}
