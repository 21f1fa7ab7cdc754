import { expect, it } from 'vitest';
import { compareWithJinja2 } from '../tools/jinja2.js';

const EXPRESSIONS = String.raw`
value_json
value_json.value + 1
value_json.value / 3
value_json.value // -4
value_json.value % -4
(value_json.value | float) ** 2
-value_json.value | abs
value | float * 1000000000000000
value | float / 1000000
value | float(7) | round(1)
value | round(0, 'ceil', 'no')
value | round(1, 'half')
value | round(-1)
[0.5, 1.5, 2.675, -0.125] | first | round ~ (2.675 | round(2)) ~ (-0.125 | round(2))
value | int(-1)
'1F' | int(base=16) + '0x10' | int(0, 16) + '-7.9' | int
value | int | bitwise_and(18)
0 < value | float < 30
value_json == 21 or value_json and 'x'
not value_json.value
value_json.a.b
value_json.value is number
value_json.get('value', 'none') is string
value_json.value | default('empty', true)
value_json.value | is_defined
{1: 'one', 21: 'many', None: 'none'}[value_json] | default('other')
{'b': [value, 1.0, none], 'a': "it's <é>"}
{'b': [value_json, 1.0], 'a': "it's <é>"} | tojson
{'b': [value_json, 1.0], 2: true} | to_json
(value | string | from_json).red
'red' in value_json
value.split('.')[0] ~ value[1:3] ~ value[-1]
' a  b c '.split() + 'a,b,c'.split(',', 1)
value.strip('"{') | upper | replace('E', '__') | length
value.startswith('2') if value.endswith('0')
[value | float, 3] | max ~ min(4, value | float) ~ [1, 2.5] | sum
['a', 1] | join('-') ~ 'one two three four' | truncate(9, leeway=0) | capitalize
'%03d|%5.1f|%s|%X|%%' | format(value | float, value | float, value, 255)
'%02x%02x' % (red, 171)
'{:02x}-{}-{:.2f}'.format(red, value, 2.675)
value | regex_findall('\d+')
value | regex_findall_index('(\d)\.', 0)
value | regex_replace('(\d)\.', '<\\1>') ~ value | regex_match('\d') ~ value | regex_search('e$')
`;

it('renders templates as Jinja2 does', () => {
  const expressions = EXPRESSIONS.trim().split('\n');
  const { refused, differences, rendered } = compareWithJinja2([
    ...expressions.map((expression) => `{{ ${expression} }}`),
    '{% set n = value | int %}{% if n > 20 -%} high {%- elif n %}low{% else %}off{% endif %}!',
    '{% set ns = namespace(a=1) %}{% set ns.a = ns.a + 1 %}{# note #}{{ ns.a }}',
  ]);
  expect(refused).toEqual([]);
  expect(differences).toEqual([]);
  expect(rendered).toBeGreaterThan(500);
});
