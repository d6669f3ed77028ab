"""Text from one key of JSON Lines, as it arrives."""

import json
from collections.abc import Iterable, Iterator, Sequence

from jcky.errors import InputError, Location
from jcky.files.records import Line, Record, choices, record_id
from jcky.limits import LONGEST_LINE
from jcky.text.characters import is_blank


def read_json_lines(
    lines: Iterable[Line], file: str, key: str, id_keys: Sequence[str] = ()
) -> Iterator[Record]:
    for at, (number, line) in enumerate(each for each in lines if not is_blank(each[1])):
        if not at and (line.lstrip().startswith(("[{", "[ ")) or line.strip() in ("[", "{")):
            raise InputError(
                "--field reads JSON Lines: one object on each line. "
                "`jq -c '.[]'` makes that of a list, and `jq -c .` of indented objects.",
                Location(file, number),
            )
        identifier = None
        try:
            record = _json_object(line)
            identifier = record_id({name: _identifier(record, name) for name in id_keys})
            if not isinstance(text := _value(record, key), str):
                raise InputError(f"The value of {key!r} is not a string.")
        except InputError as error:
            yield Record(number, line, identifier, error.message)
        else:
            yield Record(number, text, identifier)


def _json_object(line: str) -> dict[str, object]:
    if len(line) > LONGEST_LINE:
        raise InputError(f"The line is longer than the limit of {LONGEST_LINE:,} characters.")
    try:
        record = json.loads(line, parse_constant=lambda _: None, parse_float=_number, strict=False)
    except json.JSONDecodeError as error:
        problem = error.msg.removesuffix(" at")
        raise InputError(f"The line is not JSON. {problem} at character {error.pos + 1}.") from None
    except RecursionError:
        raise InputError("The line's JSON is nested too deeply.") from None
    if not isinstance(record, dict):
        raise InputError('The line is not a JSON object, such as {"text": "…"}.')
    return record


def _identifier(record: dict[str, object], key: str) -> object:
    if isinstance(value := _value(record, key), list | dict):
        raise InputError(f"The value of {key!r} is not a string or a number.")
    return value


def _number(written: str) -> float | str:
    """1e999 cannot be written back as a number."""
    return written if abs(float(written)) == float("inf") else float(written)


def _value(record: dict[str, object], key: str) -> object:
    """`user.name` is the key `name` within `user`, unless a key is spelt so."""
    if key in record:
        return record[key]
    outer, _, inner = key.partition(".")
    if inner and isinstance(nested := record.get(outer), dict):
        return _value(nested, inner)
    raise InputError(f"The record has no key {key!r}.{choices('Its keys', key, list(record))}")
