/** HAP's status codes. The Bluetooth transport maps them to and from its own. */
export const Status = {
  Success: 0,
  InsufficientPrivileges: -70401,
  CommunicationFailure: -70402,
  Busy: -70403,
  NotWritable: -70404,
  NotReadable: -70405,
  NoEvents: -70406,
  OutOfResources: -70407,
  TimedOut: -70408,
  NotFound: -70409,
  InvalidValue: -70410,
  InsufficientAuthorization: -70411,
  NotAllowedInCurrentState: -70412,
} as const;

export type Status = (typeof Status)[keyof typeof Status];

const meanings: Record<Status, string> = {
  [Status.Success]: 'success',
  [Status.InsufficientPrivileges]: 'only an admin may do this',
  [Status.CommunicationFailure]: 'the accessory cannot reach the device or carry this out',
  [Status.Busy]: 'the accessory is busy',
  [Status.NotWritable]: 'the characteristic cannot be written',
  [Status.NotReadable]: 'the characteristic cannot be read',
  [Status.NoEvents]: 'the characteristic sends no events',
  [Status.OutOfResources]: 'the accessory is out of resources',
  [Status.TimedOut]: 'the accessory timed out',
  [Status.NotFound]: 'there is no such accessory or characteristic',
  [Status.InvalidValue]: 'the value is not valid',
  [Status.InsufficientAuthorization]: 'not authorised',
  [Status.NotAllowedInCurrentState]: 'not allowed in the current state',
};

/** A status by meaning and number. Real devices also send numbers that are in no table. */
export function describeStatus(status: number): string {
  return `${meanings[status as Status] ?? 'unknown status'} (${status})`;
}

/** A handler throws this to answer with a status; a controller throws it on receiving one. */
export class StatusError extends Error {
  override readonly name: string = 'StatusError';
  readonly code: 'HAP_STATUS' = 'HAP_STATUS';
  readonly status: number;

  constructor(status: number, message: string = describeStatus(status), options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}
