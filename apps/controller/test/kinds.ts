const kind = (type, format, props = {}) => ({
  iid: 9,
  type,
  format,
  perms: ['pr', 'pw'],
  ...props,
});
const vendor = '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001';

/** A characteristic for each kind of value. */
export const kinds = {
  on: kind('25', 'bool'),
  numericSwitch: kind('25', 'uint8'),
  active: kind('B0', 'uint8'),
  lock: kind('1E', 'uint8'),
  mode: kind('33', 'uint8', { 'valid-values': [0, 1] }),
  alarm: kind('67', 'uint8', { minValue: 0, maxValue: 3 }),
  brightness: kind('8', 'int', { minValue: 0, maxValue: 100, minStep: 1 }),
  rangeless: kind('8', 'int'),
  temperature: kind('35', 'float', { minValue: -10, maxValue: 38, minStep: 0.5, unit: 'celsius' }),
  duration: kind('D3', 'uint32', { unit: 'seconds' }),
  colour: kind('CE', 'uint32', { minValue: 140, maxValue: 500 }),
  power: kind(vendor, 'float', { unit: 'W' }),
  counter: kind(vendor, 'uint64'),
  text: kind(vendor, 'string', { maxLen: 10 }),
  bytes: kind(vendor, 'data'),
};
