"""What other tools can validate against. The JSON Schemas come from the classes, so they are never stale."""

import json
from importlib.resources import files
from typing import Any

from pydantic import ConfigDict, RootModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from loadpath.project.file import ProjectFile
from loadpath.results import FORMAT, Results


class _Described(RootModel[Results]):
    model_config = ConfigDict(use_attribute_docstrings=True)


class _Untitled(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


class _ForResults(_Untitled):
    def float_schema(self, schema: core_schema.FloatSchema) -> JsonSchemaValue:
        """A number that is not finite is written as null."""
        return super().float_schema(schema) | {"type": ["number", "null"]}

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        inner = schema["schema"]
        return self.generate_inner(inner) if inner["type"] == "float" else super().nullable_schema(schema)


class _ForToml(_Untitled):
    """TOML has no null: an optional key is left out."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        described = super().default_schema(schema)
        if described.get("default") is None or isinstance(described["default"], dict):  # a table's keys have their own
            described.pop("default", None)
        return described


def results_schema() -> str:
    parts = _Described.model_json_schema(mode="serialization", schema_generator=_ForResults)["$defs"]
    schema = parts.pop(Results.__name__)
    schema["properties"]["format"] = {"const": FORMAT}
    schema["required"].insert(0, "format")
    return _document(schema | {"$defs": parts}, "loadpath results")


def project_schema() -> str:
    schema = ProjectFile.model_json_schema(schema_generator=_ForToml)
    override = schema["$defs"]["Override"]
    override["required"] = ["select"]  # `load_project` demands it; only merged overrides go without
    override["properties"]["select"].pop("default", None)
    return _document(schema, "loadpath project file")


def export_requirements() -> str:
    """The IDS file."""
    return files("loadpath.report").joinpath("loadpath.ids").read_text(encoding="ascii")


def _document(schema: JsonSchemaValue, title: str) -> str:
    return json.dumps({"$schema": GenerateJsonSchema.schema_dialect} | schema | {"title": title}, indent=2) + "\n"
