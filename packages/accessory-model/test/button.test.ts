import { expect, test, vi } from 'vitest';
import { addButton, type ButtonOptions } from '../src/button/index.js';
import { Accessory } from '../src/index.js';
import { serve, useFakeTimers } from './served.js';

test.each<[string, number[], ButtonOptions?]>([
  ['down 50 up 299', []],
  ['down 50 up 300', [0]],
  ['down 50 up 299 down 900 up 900', [1]],
  ['down 50 up 300 down 50 up 300', [0, 0]],
  ['down 50 up 50 down 50 up 50 down 50 up 300', [1, 0]],
  ['down 500', [2]],
  ['down 400 down 400 up 900', [2]],
  ['up down up up 900', [0]],
  ['down 900 up down up', [0, 0], { presses: ['SinglePress'] }],
  ['down 50 up 900', [], { presses: ['LongPress'] }],
  ['down 900 up 50', [0], { longPressTime: 1000, doublePressTime: 50 }],
])('%s gives %j', (script, presses, options) => {
  useFakeTimers();
  const accessory = new Accessory({ id: 'button', name: 'Button' });
  const button = addButton(accessory, options);
  const { events } = serve(accessory);
  for (const step of script.split(' ')) {
    if (step === 'down' || step === 'up') button[step]();
    else vi.advanceTimersByTime(Number(step));
  }
  expect(events('ProgrammableSwitchEvent')).toEqual(presses);
});

test('several buttons are numbered, and offer only their own presses', () => {
  const accessory = new Accessory({ id: 'remote', name: 'Remote' });
  const buttons = ['a', 'b', 'c'].map(
    (id) => addButton(accessory, { id, presses: ['LongPress', 'SinglePress'] }).service,
  );
  expect(buttons.map(({ characteristics }) => characteristics.ServiceLabelIndex?.value)).toEqual([
    1, 2, 3,
  ]);
  expect(buttons.map(({ linked }) => linked.map(({ key }) => key))).toEqual([
    ['CC'],
    ['CC'],
    ['CC'],
  ]);
  expect(buttons[0]?.characteristics.ProgrammableSwitchEvent.props.validValues).toEqual([0, 2]);
});
