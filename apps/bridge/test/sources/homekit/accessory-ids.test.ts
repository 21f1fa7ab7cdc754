import { expect, it } from 'vitest';
import { assignIds } from '../../../src/sources/homekit/accessory-ids.js';

/** Accessories are written as `aid=serial`. */
function idsOf(accessories: string, known: string[] = []) {
  const all = accessories
    .split(' ')
    .map((one) => ({ aid: parseInt(one, 10), serialNumber: one.split('=')[1] }));
  const ids = assignIds('hub', all, known);
  return all.map((one) => ids.get(one));
}

it('are made of the alias, the aid and a real serial number', () => {
  expect(idsOf('1=H 2=A:1 3=Default-SerialNumber 4')).toEqual([
    'homekit:hub:1',
    'homekit:hub:2:A:1',
    'homekit:hub:3',
    'homekit:hub:4',
  ]);
});

it('follow the serial numbers when a bridge counts its aids anew', () => {
  const known = idsOf('2=A 3=B 4=C');
  expect(idsOf('2=B 3=C 4=D', known)).toEqual([known[1], known[2], 'homekit:hub:4:D']);
});

it('follow the aids when serial numbers repeat or change', () => {
  const known = idsOf('2=X 3=X 4=C');
  expect(idsOf('3=X 4=New 5=X', known)).toEqual([known[1], known[2], 'homekit:hub:5:X']);
});
