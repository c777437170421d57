"""Answering the questions of a run from its results alone, as a script would."""

from loadpath.project import keys
from loadpath.report.toml_text import toml_value


def answered(questions, values=None, *, confirming=False):
    """The lines for the building and the overrides. Each answer is as assumed, unless `values` has it by id and key."""
    general, overrides = [], []
    for question in questions:
        stated = {question.key: question.assumed} | {each.key: each.value for each in question.further}
        stated = {key: (values or {}).get((question.id, key), value) for key, value in stated.items()}
        is_confirmed = question.assumed is None or (
            confirming and keys.BY_LABEL[question.key] not in keys.SAME_WHEN_STATED
        )
        if is_confirmed:
            stated = {"confirmed": (question.key,)}
        lines = [f"{label} = {toml_value(value)}" for label, value in stated.items()]
        if question.elements or is_confirmed:
            pattern = "|".join(question.elements).replace("$", "[$]") or ".*"
            overrides += ["[[override]]", f"select = 'IfcElement, GlobalId=/({pattern})$/'", *lines]
        else:
            assert not any(keys.BY_LABEL[label].in_override for label in stated)
            general += lines
    return "\n".join(general) + "\n", "\n".join(overrides) + "\n"
