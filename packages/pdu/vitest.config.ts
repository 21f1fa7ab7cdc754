import { mergeConfig } from 'vitest/config';
import { parseCLI } from 'vitest/node';
import shared from '../../vitest.package.js';

const { filter, options } = parseCLI(['vitest', ...process.argv.slice(2)]);

/** A run of the whole suite fails unless it takes every branch of the codecs. */
export default mergeConfig(shared, {
  test: {
    coverage: {
      enabled: filter.length === 0 && !options.testNamePattern,
      include: ['src/{limits,signature,uuid,value}.ts'],
      reporter: [['text', { skipFull: true }]],
      thresholds: { 100: true },
    },
  },
});
