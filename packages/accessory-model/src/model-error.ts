export type ModelErrorCode =
  | 'INVALID_DEFINITION'
  | 'INVALID_PROPS'
  | 'INVALID_VALUE'
  | 'INVALID_ARGUMENT'
  | 'INVALID_DATA'
  | 'DUPLICATE_ID'
  | 'DUPLICATE_HANDLER'
  | 'REQUIRED_PART'
  | 'UNKNOWN_PART'
  | 'LIMIT_EXCEEDED'
  | 'ALREADY_SERVED';

/** A mistake in how an accessory is put together. The message names the accessory and the part. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError';
  readonly code: ModelErrorCode;
  /** What is wrong, without the name of the part. */
  readonly problem: string;
  /** The property at fault, such as `minValue`, where there is one. */
  readonly property: string | undefined;

  constructor(
    code: ModelErrorCode,
    message: string,
    options?: ErrorOptions & { readonly problem?: string; readonly property?: string },
  ) {
    super(message, options);
    this.code = code;
    this.problem = options?.problem ?? message;
    this.property = options?.property;
  }
}
