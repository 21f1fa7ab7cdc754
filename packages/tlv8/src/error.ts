export type TlvErrorCode =
  /** The bytes end inside a record. */
  | 'TLV_TRUNCATED'
  /** There are more records than any message has. */
  | 'TLV_TOO_MANY'
  /** A required field is absent. */
  | 'TLV_MISSING'
  /** A field that is not a list occurs twice. */
  | 'TLV_REPEATED'
  /** A value does not fit its codec. */
  | 'TLV_VALUE'
  /** The schema itself is wrong. */
  | 'TLV_SCHEMA';

export class TlvError extends Error {
  override readonly name: string = 'TlvError';
  readonly code: TlvErrorCode;
  /** The fields that lead to the fault, outermost first. */
  readonly path: readonly string[];
  readonly #reason: string;

  constructor(code: TlvErrorCode, reason: string, path: readonly string[] = []) {
    super(path.length > 0 ? `${path.join('.')}: ${reason}` : reason);
    this.code = code;
    this.path = path;
    this.#reason = reason;
  }

  /** The same error, with `field` put in front of its path. */
  within(field: string): TlvError {
    return new TlvError(this.code, this.#reason, [field, ...this.path]);
  }
}
