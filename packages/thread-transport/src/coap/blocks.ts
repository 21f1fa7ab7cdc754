// Long payloads in blocks (RFC 7959). A payload is encrypted whole, so blocks know nothing of keys.
import { join } from '@hapstack/pdu';
import { malformed } from '../error.js';
import type { Handler } from './conversation.js';
import { type Block, Code, type Content, LARGEST_BLOCK } from './message.js';

/** Real devices send their database as one datagram, and controllers take this much in one. */
const LARGEST_WHOLE_RESPONSE = 4000;
const MAX_PAYLOAD = 128 * 1024;
const NOTHING = new Uint8Array(0);

type Ask = (request: Content) => Promise<Content>;

/** Sends a request and gives its response, each in as many blocks as it takes. */
export async function askInBlocks(ask: Ask, request: Content): Promise<Content> {
  const { code, path } = request;
  let response = await sendBlocks(ask, request);
  let payload: Uint8Array = NOTHING;
  while (response.block2) {
    const { index, more, size } = response.block2;
    if (index * size !== payload.length) throw malformed('a block of the response is out of order');
    payload = join(payload, response.payload ?? NOTHING);
    if (!more) return { code: response.code, payload };
    if (payload.length !== (index + 1) * size || payload.length > MAX_PAYLOAD) {
      throw malformed('the blocks of the response have the wrong length');
    }
    response = await ask({ code, path, block2: { index: index + 1, more: false, size } });
    // The request has been carried out, so a refusal now must not look like a refusal of that.
    if (!response.block2)
      throw malformed(`the rest of the response was refused (${response.code})`);
  }
  return response;
}

async function sendBlocks(ask: Ask, request: Content): Promise<Content> {
  const { payload = NOTHING } = request;
  if (payload.length <= LARGEST_BLOCK) return ask(request);
  for (let offset = 0, size = LARGEST_BLOCK; ; ) {
    const [block1, part] = blockOf(payload, offset / size, size);
    const response = await ask({ ...request, block1, payload: part });
    if (!block1.more || !response.code.startsWith('2.')) return response;
    offset += size;
    // The peer may ask for smaller blocks.
    size = Math.min(size, response.block1?.size ?? size);
  }
}

/** Wraps the handler of one peer's requests, so that it sees and gives whole payloads. */
export function answerInBlocks(handle: Handler): Handler {
  let received: Uint8Array = NOTHING;
  let latest: Content | undefined;

  return async ({ block1, block2, ...request }) => {
    if (block2 && block2.index > 0) return partOf(latest, block2.index, block2.size);
    let { payload = NOTHING } = request;
    if (block1) {
      if (block1.index === 0) received = NOTHING;
      if (block1.index * block1.size !== received.length) return { code: Code.Incomplete };
      if (received.length + payload.length > MAX_PAYLOAD) return { code: Code.TooLarge };
      payload = join(received, payload);
      received = block1.more ? payload : NOTHING;
      if (block1.more) return { code: Code.Continue, block1 };
    }
    const response = await handle({ ...request, payload });
    const fits = (response.payload?.length ?? 0) <= (block2?.size ?? LARGEST_WHOLE_RESPONSE);
    if (fits) return { ...response, block1 };
    latest = response;
    return { ...partOf(response, 0, block2?.size ?? LARGEST_BLOCK), block1 };
  };
}

function partOf(response: Content | undefined, index: number, size: number): Content {
  if (!response?.payload || index * size >= response.payload.length)
    return { code: Code.Incomplete };
  const [block2, payload] = blockOf(response.payload, index, size);
  return { code: response.code, block2, payload };
}

function blockOf(payload: Uint8Array, index: number, size: number): [Block, Uint8Array] {
  const end = (index + 1) * size;
  return [{ index, more: end < payload.length, size }, payload.subarray(index * size, end)];
}
