// The current states that have a target, and what each makes of the other's values.

export interface Pair {
  readonly target: string;
  /** The current state that each value of the target ends in, where that is not the same number. */
  readonly reaches?: readonly number[];
  /** The current state on the way to each value of the target. */
  readonly passes?: readonly number[];
  /** The target that each current state implies. */
  readonly implies?: readonly number[];
}

const ACTIVE = { target: 'Active', reaches: [0, 2] };

export const PAIRS: ReadonlyMap<string, Pair> = new Map(
  Object.entries({
    LockCurrentState: { target: 'LockTargetState', implies: [0, 1] },
    CurrentDoorState: { target: 'TargetDoorState', passes: [2, 3], implies: [0, 1, 0, 1] },
    SecuritySystemCurrentState: { target: 'SecuritySystemTargetState', implies: [0, 1, 2, 3] },
    CurrentPosition: { target: 'TargetPosition' },
    CurrentTiltAngle: { target: 'TargetTiltAngle' },
    CurrentHorizontalTiltAngle: { target: 'TargetHorizontalTiltAngle' },
    CurrentVerticalTiltAngle: { target: 'TargetVerticalTiltAngle' },
    CurrentHeatingCoolingState: { target: 'TargetHeatingCoolingState', reaches: [0, 1, 2, 0] },
    CurrentMediaState: { target: 'TargetMediaState' },
    CurrentVisibilityState: { target: 'TargetVisibilityState' },
    CurrentAirPurifierState: ACTIVE,
    CurrentFanState: ACTIVE,
    InUse: { target: 'Active' },
    OutletInUse: { target: 'On' },
  }),
);
