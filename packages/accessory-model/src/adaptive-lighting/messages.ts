// The TLV8 values of the two transition characteristics.
import {
  bytes,
  enumeration,
  float32,
  type Infer,
  list,
  optional,
  required,
  struct,
  uint,
  uint32,
} from '@hapstack/tlv8';

export const supportedTransitions = struct({
  characteristics: list(
    1,
    struct({
      iid: required(1, uint),
      kind: required(2, enumeration({ brightness: 1, temperature: 2 })),
    }),
  ),
});

const point = struct({
  /** Mired for each percent of brightness. */
  factor: required(1, float32),
  mired: required(2, float32),
  /** Milliseconds spent moving from the previous point to this one. */
  ramp: required(3, uint),
  /** Milliseconds spent on the previous point before that. */
  hold: optional(4, uint),
});

const curve = struct({
  points: list(1, point),
  brightnessIid: required(2, uint),
  brightness: required(3, struct({ low: required(1, uint32), high: required(2, uint32) })),
});

export type Curve = Infer<typeof curve>;

export const configuration = struct({
  iid: required(1, uint),
  /** The transition's id and start, which are only ever echoed. */
  parameters: optional(2, bytes),
  /** Absent in the command to stop. */
  enabled: optional(3, bytes),
  curve: optional(5, curve),
  updateInterval: optional(6, uint32),
  notifyThreshold: optional(8, uint32),
});

/** A configuration stays as bytes here, so that a query echoes it with its unknown fields too. */
export const command = struct({
  query: optional(1, struct({ iid: required(1, uint) })),
  update: optional(2, struct({ configuration: required(1, bytes) })),
});

export const status = struct({
  active: optional(
    1,
    struct({ iid: required(1, uint), parameters: required(2, bytes), elapsed: required(3, uint) }),
  ),
});

export const response = struct({ configuration: optional(1, bytes), status: optional(2, status) });
