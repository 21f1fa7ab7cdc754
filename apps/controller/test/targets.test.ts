import { describe, expect, it } from 'vitest';
import { topicsOf } from '../src/mqtt/topics.js';
import { Directory, idText } from '../src/targets/directory.js';
import { resolveAccessory, resolveAll, resolveWritable } from '../src/targets/resolve.js';
import { accessory } from './accessories.js';

const light = ['Lightbulb', undefined, 'On', 'Brightness'];
const directory = new Directory({
  accessories: [
    accessory(2, 'Desk Lamp', ['Lightbulb', 'Desk Lamp', 'On', 'Brightness', 'Name']),
    accessory(3, 'Strip', ['Outlet', 'Left', 'On'], ['Outlet', 'Right', 'On']),
    accessory(4, 'St. Mary’s Café 2.0', ['Fanv2', undefined, 'RotationSpeed']),
    accessory(5, 'Ceiling', light),
    accessory(17000000000000000001n, 'Ceiling', light),
    accessory(6, 'Room 1-1', light),
    accessory(7, 'Room 11', light),
    accessory(8, '客厅/灯 #1+', ['Switch', undefined, 'On'], ['Switch', undefined, 'On']),
    accessory(9, '💡', light),
  ],
});
const resolve = (target) => resolveAll(directory, [target], () => true).map(idText);

function refusal(action) {
  try {
    action();
  } catch (error) {
    return [error.message, ...(error.hints ?? [])].join('\n');
  }
  throw new Error('it was accepted');
}

describe('a target', () => {
  it.each([
    ['2.12', '2.12'],
    ['99.1', '99.1'],
    ['17000000000000000001.11', '17000000000000000001.11'],
    ['Desk Lamp.Brightness', '2.12'],
    [' desk-lamp . BRIGHTNESS ', '2.12'],
    ['desklamp.light bulb.on', '2.11'],
    ['Desk Lamp.Name', '2.2'],
    ['Desk Lamp.Lightbulb.Name', '2.13'],
    ['Strip.Right.On', '3.21'],
    ['left.on', '3.11'],
    ['rotation speed', '4.11'],
    ['St. Mary’s Café 2.0.RotationSpeed', '4.11'],
    ["st mary's cafe 2.0.fanv2.rotation_speed", '4.11'],
    ['Ceiling#17000000000000000001.On', '17000000000000000001.11'],
    ['room 1 1.on', '6.11'],
    ['room 11.on', '7.11'],
    ['💡.On', '9.11'],
  ])('%j is %s', (target, id) => {
    expect(resolve(target)).toEqual([id]);
  });

  it('can be a whole accessory or service', () => {
    expect(resolve('strip')).toEqual(['3.2', '3.11', '3.21']);
    expect(resolve('Room 11.Lightbulb')).toEqual(['7.11', '7.12']);
  });

  it.each([
    ['Strip.On', ['Strip.Left.On  (3.11)', 'Strip.Right.On  (3.21)']],
    ['ceiling.on', ['"Ceiling#5.On"', '"Ceiling#17000000000000000001.On"']],
    ['客厅灯#1.on', ['"客厅/灯 #1+.Switch#10.On"', '"客厅/灯 #1+.Switch#20.On"']],
    ['Ceiling', ['"Ceiling#5"']],
  ])('%j is ambiguous', (target, listed) => {
    const message = refusal(() => resolve(target));
    expect(message).toContain('ambiguous');
    for (const choice of listed) expect(message).toContain(choice);
  });

  it.each([
    ['Desk Lamp.Brightnes', '"Desk Lamp.Brightness"'],
    ['Dsek Lamp.On', '"Desk Lamp.On"'],
    ['desk.bright', '"Desk Lamp.Brightness"'],
    ['Strip.Rihgt.On', 'Strip.Right.On'],
    ['Desk Lmp', '"Desk Lamp"'],
    ['Strip.Voltage', 'Strip.Left.On'],
  ])('%j gets the suggestion %s', (target, suggestion) => {
    expect(refusal(() => resolve(target))).toContain(`Did you mean:\n  ${suggestion}\n`);
  });

  it.each(['', '.', 'zzzzzz', '__proto__'])('%j gets no suggestion', (target) => {
    expect(refusal(() => resolve(target))).toMatch(/^nothing is called .*\n`hapctl accessories/);
  });

  it('to write is one characteristic', () => {
    expect(refusal(() => resolveWritable(directory, 'Room 11'))).toContain('"Room 11.Brightness"');
    expect(refusal(() => resolveWritable(directory, '2.2'))).toContain('(-70404)');
    expect(refusal(() => resolveWritable(directory, '2.99'))).toContain('(-70409)');
  });
});

it('finds an accessory by name or aid', () => {
  expect(resolveAccessory(directory, 'desk lamp').id).toBe(2);
  expect(resolveAccessory(directory, '5').id).toBe(5);
  expect(refusal(() => resolveAccessory(directory, 'Ceiling'))).toContain('ambiguous');
  expect(refusal(() => resolveAccessory(directory, 'Porch'))).toContain('Strip');
});

it('makes topics of names', () => {
  const topics = topicsOf(directory.entries);
  const topic = (aid, iid) => topics.get(directory.at({ aid, iid }));
  expect(topic(2, 12)).toBe('desk-lamp/lightbulb/brightness');
  expect(topic(4, 11)).toBe('st-mary-s-café-2-0/fanv2/rotation-speed');
  expect(topic(5, 11)).toBe('ceiling_5/lightbulb/on');
  expect(topic(8, 21)).toBe('客厅-灯-1/switch_20/on');
  expect(topic(9, 11)).toBe('_9/lightbulb/on');
});
