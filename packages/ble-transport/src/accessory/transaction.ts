import type { Answer, RequestPdu } from '@hapstack/pdu';
import { malformed } from '../error.js';
import type { FragmentCipher } from '../pdu/fragment-cipher.js';
import { encodeResponse, MAX_FRAGMENT, requestDecoder } from '../pdu/fragments.js';

/** One request, written in fragments, and its response, read in fragments. */
export class Transaction {
  readonly cipher: FragmentCipher;
  readonly #decode = requestDecoder();
  #request: RequestPdu | undefined;
  #answering = false;
  #fragments: Uint8Array[] | undefined;
  #sent: (() => void) | undefined;
  #ended = false;

  /** It keeps the encryption that it began with, whatever its request does to the link's. */
  constructor(cipher: FragmentCipher) {
    this.cipher = cipher;
  }

  /** The last fragment of the response has been read. */
  get complete(): boolean {
    return this.#fragments?.length === 0;
  }

  write(value: Uint8Array): void {
    if (this.#request) throw malformed('a write came before the response was read');
    this.#request = this.#decode(this.cipher.open(value));
  }

  /** The request is carried out at the first read. */
  async read(carryOut: (request: RequestPdu) => Promise<Answer>): Promise<Uint8Array> {
    if (this.#request && !this.#answering) {
      this.#answering = true;
      const { status, body = new Uint8Array(0), sent } = await carryOut(this.#request);
      this.#sent = sent;
      if (this.#ended) this.end();
      const response = { tid: this.#request.tid, status, body };
      this.#fragments = encodeResponse(response, MAX_FRAGMENT - this.cipher.overhead);
    }
    const fragment = this.#fragments?.shift();
    if (!fragment) throw malformed('a read came with no complete request before it');
    return this.cipher.seal(fragment);
  }

  end(): void {
    const sent = this.#sent;
    this.#ended = true;
    this.#sent = undefined;
    sent?.();
  }
}
