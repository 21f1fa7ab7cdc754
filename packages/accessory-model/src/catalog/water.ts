// Valves, taps and sprinklers.
import { characteristic, RE, RWE, range, service, states } from './declare.js';
import { Active, IsConfigured, Name, ServiceLabelIndex, StatusFault } from './general.js';

export const InUse = states('InUse', 'D2', RE, { NotInUse: 0, InUse: 1 });
export const ProgramMode = states('ProgramMode', 'D1', RE, {
  NoProgramScheduled: 0,
  ProgramScheduled: 1,
  ProgramScheduledManualMode: 2,
});
export const RemainingDuration = characteristic(
  'RemainingDuration',
  'D4',
  'uint32',
  RE,
  range(0, 3600, 1, 'seconds'),
);
export const SetDuration = characteristic(
  'SetDuration',
  'D3',
  'uint32',
  RWE,
  range(0, 3600, 1, 'seconds'),
);
export const ValveType = states('ValveType', 'D5', RE, {
  GenericValve: 0,
  Irrigation: 1,
  ShowerHead: 2,
  WaterFaucet: 3,
});

export const Faucet = service('Faucet', 'D7', [Active], [Name, StatusFault]);
export const Valve = service(
  'Valve',
  'D0',
  [Active, InUse, ValveType],
  [IsConfigured, Name, RemainingDuration, ServiceLabelIndex, SetDuration, StatusFault],
);
export const IrrigationSystem = service(
  'IrrigationSystem',
  'CF',
  [Active, ProgramMode, InUse],
  [RemainingDuration, Name, StatusFault],
);
