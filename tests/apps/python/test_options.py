"""The keywords are the rows of the library's tables, and their values keep their types."""
import inspect
import json
import os
import subprocess

import numpy as np
import pytest
from conftest import ARM, HOUSE
from numpy.testing import assert_array_equal

import rastrum
from rastrum import Camera, Material, _options

TABLES = json.loads(subprocess.check_output(
    os.path.join(os.environ["RASTRUM_BUILD_DIR"], "tests/apps/list_options")))


def annotation(row):
    if row["counts"][1] > 1:
        return "ArrayLike"
    plain = {"bool": "bool", "switch": "bool", "word": "str", "text": "str | int",
             "names": "str | Iterable[str]",
             "integer": "int", "number": "float"}[row["type"]]
    return f"str | {plain}" if row["limits"] and row["choices"] else plain


@pytest.mark.parametrize("function, table, own, lacks", [
    (rastrum.Renderable.render, "render",
     "self camera depth ids normals faces barycentrics environment frame threads", ""),
    (rastrum.load, "load", "source", ""),
    (rastrum.load_scene, "load", "source", ""),
    (rastrum.load_model, "load", "source", "part_ids"),
    (Camera, "camera", "pose size", "camera"),
    (Material, "material", "texture emissive_texture metallic_roughness_texture", ""),
])
def test_the_signatures_are_the_tables(function, table, own, lacks):
    unusual = {"size": "Sequence[int]", "background": "ArrayLike | str"}
    declared = {name: parameter.annotation.removesuffix(" | None")
                for name, parameter in inspect.signature(function).parameters.items()
                if name not in own.split()}
    assert declared == {row["name"]: unusual.get(row["name"], annotation(row))
                        for row in TABLES[table] if row["keyword"] and row["name"] != lacks}


def test_numbers_cross_over_as_numbers():
    time, eye, end = _options.settings(dict(time=0.1, eye=np.arange(3), shadows=None))
    assert (time.text, time.count, time.numbers[0]) == (None, 1, 0.1)
    assert (eye.text, eye.count, eye.numbers[:3]) == (None, 3, [0, 1, 2])
    assert end.name is None


@pytest.mark.parametrize("path, one, other", [
    (HOUSE, dict(size="32x24", samples="1"), dict(size=np.array([32.0, 24]), samples=np.int8(1))),
    (HOUSE, dict(background="#f00"), dict(background=(1, 0, 0))),
    (HOUSE, dict(shading=False, wireframe=np.False_), {}),
    (ARM, dict(animation=2, time=1.5), dict(animation="grow", time=1.5)),
])
def test_two_spellings_of_one_value(path, one, other):
    model = rastrum.load(path)
    first, second = (model.render(**{"size": (32, 24), **given}).color for given in (one, other))
    assert_array_equal(first, second)


def test_a_material_converts_its_parameters():
    def draw(**parameters):
        scene = rastrum.Scene()
        scene.add(rastrum.Shape("sphere"), material=Material(specular=(1, 1, 1), **parameters))
        return scene.render((32, 32)).color

    assert_array_equal(draw(two_sided=0, shininess=np.int8(4)), draw(two_sided=False, shininess=4))
    assert (draw(shininess=4) != draw(shininess=np.inf)).any()
