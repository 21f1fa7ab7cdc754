"""Renders [template, variables] pairs from standard input with Jinja2. An error gives null.

Home Assistant replaces or adds a few filters. They are written out here as it documents them.
"""
import json
import math
import re
import sys
from functools import lru_cache

from jinja2 import Undefined
from jinja2.filters import do_int
from jinja2.sandbox import ImmutableSandboxedEnvironment

REQUIRED = object()


def or_default(default):
    if default is REQUIRED:
        raise ValueError("not a number")
    return default


def to_float(value, default=REQUIRED):
    try:
        return float(value)
    except (ValueError, TypeError):
        return or_default(default)


def to_int(value, default=REQUIRED, base=10):
    result = do_int(value, REQUIRED, base)
    return or_default(default) if result is REQUIRED else result


def to_round(value, precision=0, method="common", default=REQUIRED):
    try:
        number = float(value)
    except (ValueError, TypeError):
        return or_default(default)
    if method in ("ceil", "floor"):
        number = getattr(math, method)(number * 10**precision) / 10**precision
    else:
        number = round(number * 2) / 2 if method == "half" else round(number, precision)
    return int(number) if precision == 0 else number


def is_defined(value):
    return value + 0 if isinstance(value, Undefined) else value


def findall(value, find="", ignorecase=False):
    return re.findall(find, str(value), re.I if ignorecase else 0)


environment = ImmutableSandboxedEnvironment()
environment.globals.update(float=to_float, int=to_int, min=min, max=max)
environment.filters.update(
    float=to_float,
    int=to_int,
    round=to_round,
    is_defined=is_defined,
    to_json=lambda value: json.dumps(value, separators=(",", ":"), ensure_ascii=False),
    from_json=json.loads,
    bitwise_and=lambda a, b: a & b,
    regex_findall=findall,
    regex_findall_index=lambda value, find="", index=0: findall(value, find)[index],
    regex_replace=lambda value, find="", replace="": re.sub(find, replace, str(value)),
    regex_match=lambda value, find="": bool(re.match(find, str(value))),
    regex_search=lambda value, find="": bool(re.search(find, str(value))),
)
compiled = lru_cache(maxsize=None)(environment.from_string)


def render(template, variables):
    try:
        variables["value_json"] = json.loads(variables["value"])
    except (KeyError, TypeError, ValueError):
        pass
    try:
        return compiled(template).render(variables).strip()
    except Exception:
        return None


json.dump([render(*case) for case in json.load(sys.stdin)], sys.stdout)
