/** Something that the user can put right. It is shown as one message, with no stack trace. */
export class Failure extends Error {
  override readonly name: string = 'Failure';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
