import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileTemplate, TemplateError } from '../../src/template/index.js';

const render = (template, value) => compileTemplate(template).render({ value, red: 1 });

it.for([
  ['{{ value_json.value }}', '{"value":true}', 'True'],
  ['{{ value_json.value }}', '{"value":null}', 'None'],
  ['{{ value_json.value }}', '{"value":21.0}', '21.0'],
  ['{{ value_json.value }}', '{}', ''],
  ['{{ (value_json.value / 99 * 100) | round(0) }}', '{"value":50}', '51'],
  ["{{ {0:'off',1:'heat'}[value_json.value] | default('off') }}", '{"value":1}', 'heat'],
  ["{{ {0:'off',1:'heat'}[value_json.value] | default('off') }}", '{"value":5}', 'off'],
  ["{{ {'red': red}|to_json }}", '', '{"red":1}'],
  ['{% set v = {None:None} %}{{ v[value_json["s"]] }}', '{"s":null}', 'None'],
  ['{{ value|float|round(1) }}', '21.46', '21.5'],
  ['{{ value|round }}', '2.5', '2'],
  ['{{ ((float(value) * 99)|round(0)) + 1 }}', '1', '100'],
  ['{%if value_json.events.0.id==0%}x{%endif%}', '{"events":[{"id":1}]}', ''],
  ['{{ value_json.ENERGY.Power | float > 5 }}', '{"ENERGY":{"Power":"7"}}', 'True'],
  [
    "{{ value | bool }} {{ iif(value == 'x', 1, 2) }} {{ value | is_number }}",
    'ON',
    'True 2 False',
  ],
  ['{{ value | multiply(0.5) }}', '3', '1.5'],
])('renders %s for %s', ([template, value, result]) => {
  expect(render(template, value)).toBe(result);
});

it.for([
  ['{{ value_json.tempc | is_defined }}', '{}', /"?'tempc' is undefined/],
  ['{{ value_json.a.b }}', '{}', /undefined/],
  ['{{ value | float }}', '<html>', /not a number/],
  ['{{ value > 5 }}', '7', /\| float/],
  ['{{ 1 / 0 }}', '', /zero/],
])('fails %s for %s', ([template, value, cause]) => {
  expect(() => render(template, value)).toThrow(cause);
});

it.for([
  ['{% for x in value %}{% endfor %}', /loops/],
  ['{% macro m() %}{% endmacro %}', /macros/],
  ["{{ 'x' * 9 }}", /repeated/],
  ['{{ value | flaot }}', /did you mean float/],
  ['{{ range(9) }}', /no function "range"/],
  ["{{ value.constructor('1')() }}", /by its name alone/],
  ["{{ value.constructor.constructor('1') }}", /no method "constructor"/],
  ["{% include 'x' %}", /syntax/],
  ['{{ value ', /not closed/],
  [`{{ ${'('.repeat(4900)}1${')'.repeat(4900)} }}`, /nested too deeply/],
  ['x'.repeat(10_001), /longer/],
])('refuses template %#', ([template, cause]) => {
  expect(() => compileTemplate(template)).toThrow(cause);
});

it('finds nothing of JavaScript behind a value', () => {
  const names = ['constructor', '__proto__', 'length', 'toString', 'size', 'name'];
  const paths = ['value', 'value_json', 'value_json.list', 'red'].flatMap((subject) =>
    names.map((name) => `{{ ${subject}.${name} }}`),
  );
  expect(render(`${paths.join('')}{{ constructor }}{{ process }}`, '{"list":[]}')).toBe('');
});

const doubled = (step) => `{% set a = value %}${`{% set a = ${step} %}`.repeat(60)}`;

it.for([
  doubled('a ~ a'),
  doubled("a | replace('x', a)"),
  doubled('a | join(a)'),
  doubled('a | tojson'),
  doubled('a | list + a | list'),
  `${doubled('[a, a]')}{{ a }}`,
  `${doubled('[a, a]')}{{ a == a }}`,
  `${doubled("{'k': a, 'l': a}")}{{ a | to_json }}`,
  doubled('(a | int(9)) ** 99'),
  '{{ value * 99999999 }}',
  "{{ '%999999999d' % 1 }}",
  "{{ value | regex_search('((x{999}){999}){999}') }}",
])('stops template %# within its budget', (template) => {
  expect(() => render(template, 'xxxx')).toThrow(TemplateError);
});

it('matches a regular expression without backtracking', () => {
  expect(render("{{ value | regex_match('(x+x+)+y') }}", 'x'.repeat(5000))).toBe('False');
});

it('gives text or a TemplateError for any template', () => {
  const token = fc.constantFrom(
    ...`value value_json red 0 2.5 'a' none ( ) [ ] { } , : . | + - * / // % ** ~ < == in is not and if else int round join first format tojson truncate get split`.split(
      ' ',
    ),
  );
  fc.assert(
    fc.property(fc.array(token, { maxLength: 7 }), fc.json(), (tokens, value) => {
      try {
        expect(render(`{{ ${tokens.join(' ')} }}`, value)).toBeTypeOf('string');
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
      }
    }),
  );
});
