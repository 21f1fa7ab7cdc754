export type ThreadErrorCode =
  /** The request was turned away unread, so it is safe to send it on a new session. */
  | 'NOT_DELIVERED'
  /** The session has ended. A request that was in flight may have taken effect. */
  | 'SESSION_LOST'
  /** The peer sent bytes that the protocol does not allow. */
  | 'MALFORMED_MESSAGE'
  /** The text is no operational dataset. */
  | 'INVALID_DATASET'
  /** Thread has no way to carry this. */
  | 'UNSUPPORTED'
  | 'PORT_IN_USE'
  | 'LISTEN_FAILED';

export class ThreadError extends Error {
  override readonly name: string = 'ThreadError';
  readonly code: ThreadErrorCode;

  constructor(code: ThreadErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function malformed(reason: string): ThreadError {
  return new ThreadError('MALFORMED_MESSAGE', reason);
}

export function sessionLost(reason: string): ThreadError {
  return new ThreadError('SESSION_LOST', reason);
}
