"""Pydantic's findings, put as a person editing the file would want them."""

from collections.abc import Iterator
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from shoalwatch.rulebook.fields import is_number
from shoalwatch.rulebook.mistakes import Path, no_such
from shoalwatch.rulebook.yaml_text import Document

M = TypeVar("M", bound=BaseModel)

_WANTED = {
    "float": "a number",
    "finite": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "date": "a date such as 2024-03-01",
    "string": "text",
    "tuple": "a list, written [like, this]",
    "list": "a list, written [like, this]",
    "dict": "keys and values, written {like: this}",
    "model": "keys and values, written {like: this}",
}


def validate(model: type[M], data: Any, document: Document, path: Path) -> M | None:
    """The model, or None with its mistakes added to the document's."""
    try:
        return model.model_validate({} if data is None else data)
    except ValidationError as error:
        for keys, message in explain(model, error):
            document.mistakes.append(document.mistake((*path, *keys), message))
        return None


def explain(
    model: type[BaseModel], error: ValidationError, *, quote: bool = True
) -> Iterator[tuple[Path, str]]:
    """Where what was written may be a secret, `quote` is false."""
    findings = error.errors()
    for finding in findings:
        depth = len(finding["loc"])
        inside = (other["loc"] for other in findings if len(other["loc"]) > depth)
        if finding["type"] == "too_short" and any(loc[:depth] == finding["loc"] for loc in inside):
            continue  # The list is short only because of the items already reported.
        keys = tuple(key for key in finding["loc"] if not _is_form_tag(key))
        yield keys, _message(model, finding, quote)


def _is_form_tag(key: str | int) -> bool:
    return isinstance(key, str) and key[:1] in "<[" and key[-1:] in ">]"


def _message(model: type[BaseModel], finding: ErrorDetails, quote: bool) -> str:
    kind, given, context = finding["type"], finding["input"], finding.get("ctx", {})
    if kind == "extra_forbidden":
        return no_such("key", str(finding["loc"][-1]), _keys_at(model, finding["loc"][:-1]))
    if kind == "missing":
        is_key = isinstance(finding["loc"][-1], str)
        return "this key is missing; add it" if is_key else "a value is missing from this list"
    if kind == "value_error":
        return str(context["error"])
    shown = _shown(given) if quote else "this"
    if kind == "literal_error":
        return f"{shown} is not a choice; write {context['expected']}"
    if (wanted := _WANTED.get(kind.split("_")[0])) and "too_" not in kind:
        has_comma = isinstance(given, str) and "," in given and is_number(given.replace(",", "."))
        return f"{shown} is not {wanted}{'; write a decimal point' if has_comma else ''}"
    return f"{shown} will not do: {finding['msg'].replace('Input', 'it', 1)}"


def _shown(given: Any) -> str:
    if given is None:
        return "an empty value"
    if isinstance(given, list | tuple | dict):
        return "this set of keys" if isinstance(given, dict) else "this list"
    return repr(given)[:60]


def _keys_at(model: type[BaseModel], path: Path) -> set[str]:
    """The keys allowed at that path, over every form that the value may take."""
    models = [model]
    for key in path:
        fields = [m.model_fields[key] for m in models if key in m.model_fields]
        models = [inner for field in fields for inner in _models_in(field.annotation)] or models
    return {field.alias or name for m in models for name, field in m.model_fields.items()}


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
