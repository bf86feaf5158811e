"""Bad input raises, with its cause, and leaves everything usable."""
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from conftest import ARM, FACES, ROOT, SQUARE, moved

import rastrum
from rastrum import Camera, Light, Material, Mesh, Scene, Shape, _native

CUBE = Shape("cube")


@pytest.mark.parametrize("message, attempt", [
    ("vertices must have the shape (N, 3), not (4, 2)", lambda: Mesh(np.zeros((4, 2)))),
    ("real numbers", lambda: Mesh(np.zeros((4, 3), complex))),
    ("array of", lambda: Mesh([[0, 0, 0], [1]])),
    ("index 4, and there are 4 vertices", lambda: Mesh(SQUARE, [[0, 1, 4]])),
    ("index -1", lambda: Mesh(SQUARE, [[0, 1, -1]])),
    ("index 4294967296", lambda: Mesh(SQUARE, [[0, 1, 2**32]])),
    ("whole numbers", lambda: Mesh(SQUARE, [[0, 1, 1.5]])),
    ("whole numbers", lambda: Mesh(SQUARE, [[0, 1, np.nan]])),
    ("faces must have the shape", lambda: Mesh(SQUARE, [0, 1, 2])),
    ("normals must have the shape (4, 3)", lambda: Mesh(SQUARE, FACES, normals=SQUARE[:3])),
    ("uvs must have the shape (4, 2)", lambda: Mesh(SQUARE, FACES, uvs=[])),
    ("colors must have the shape", lambda: Mesh(SQUARE, FACES, colors=np.ones((2, 3)))),
    ("from 0 to 1", lambda: Mesh(SQUARE, FACES, colors=[255.0, 0, 0])),
    ("needs uvs", lambda: Mesh(SQUARE, FACES, texture=[[0]])),
    ("16384", lambda: rastrum.Texture(np.zeros((0, 4, 3)))),
    ("wrap: expected", lambda: rastrum.Texture([[0]], wrap="tile")),
    ("did you mean sphere", lambda: Shape("spere")),
    ("512", lambda: Shape("cone", 2)),
    ("shading: expected", lambda: Material(shading="toon")),
    ("from 0 to 1", lambda: Material(roughness=np.nan)),
    ("a light has a direction", lambda: Light()),
    ("no direction", lambda: Scene().set_lights([Light((0, 0, 0))])),
    ("256 lights", lambda: Scene().set_lights([Light((0, 0, 1))] * 257)),
    ("may be transposed", lambda: Scene().add(CUBE, moved(1, 2, 3).T)),
    ("pose must be finite", lambda: Scene().add(CUBE, moved(1, 2, np.inf))),
    ("not an object of this scene", lambda: Scene().add(CUBE, parent=Scene().add(None))),
    ('choose from 1 "lift"', lambda: Scene().add(rastrum.load(ARM), animation="run")),
    ('no node "foot"', lambda: Scene().add(CUBE).hold(nodes={"foot": np.eye(4)})),
    ("no node 7", lambda: Scene().add(CUBE).hold(nodes={7: np.eye(4)})),
    ("K must be", lambda: Camera.opencv([[1, 1, 0], [0, 1, 0], [0, 0, 1]])),
    ("not a rotation", lambda: Camera.opencv(np.eye(3), np.zeros((3, 4)))),
    ("both eye and pose", lambda: Camera(eye=(0, 0, 1), pose=np.eye(4))),
    ("mirrors", lambda: CUBE.render(camera=Camera(pose=np.diag([1, 1, -1, 1])))),
    ("size 0x5: expected", lambda: CUBE.render((0, 5))),
    ("size 4294967297x5", lambda: CUBE.render((2**32 + 1, 5))),
    ("size 4x4x4", lambda: CUBE.render((4, 4, 4))),
    ("samples 2: expected 1 or 4", lambda: CUBE.render(samples=2)),
    ("time nan", lambda: CUBE.render(time=np.nan)),
    ("shadows: expected True or False", lambda: CUBE.render(shadows="no")),
    ("null character", lambda: CUBE.render(animation="a\0b")),
    ("null character", lambda: rastrum.load("a\0b")),
    ("256", lambda: CUBE.render(threads=257)),
    ("each side", lambda: rastrum.save_image("a.png", np.zeros((0, 0)))),
    ("panorama", lambda: rastrum.Environment(np.zeros((0, 0, 3)))),
])
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_refused(message, attempt):
    with pytest.raises(ValueError, match=re.escape(message)) as caught:
        attempt()
    assert isinstance(caught.value, rastrum.Error)
    assert CUBE.render((8, 8), ids=True).ids.any()


@pytest.mark.parametrize("attempt", [
    lambda: Scene().add(Scene()),
    lambda: Scene().add(CUBE, material="red"),
    lambda: CUBE.render(camera=np.eye(4)),
    lambda: rastrum.load(None),
])
def test_wrong_types(attempt):
    with pytest.raises(TypeError):
        attempt()


def test_files():
    for read in rastrum.load, rastrum.load_image, rastrum.load_cameras, rastrum.Environment:
        with pytest.raises(OSError, match="absent.*No such file"):
            read("absent")
    Path("broken.obj").write_text("v 0 0 0\nf 1 2 3\n")
    with pytest.raises(rastrum.FormatError, match="broken.obj:2"):
        rastrum.load("broken.obj")


def test_warnings_point_at_the_caller_and_can_be_errors():
    Path("bare.obj").write_text("mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n")
    with pytest.warns(rastrum.RastrumWarning, match="gone.mtl") as heard:
        rastrum.load("bare.obj")
    assert heard[0].filename == __file__
    with warnings.catch_warnings(), pytest.raises(rastrum.RastrumWarning):
        warnings.simplefilter("error")
        rastrum.load("bare.obj")


def test_the_declarations_are_those_of_the_headers():
    headers = [ROOT / "src/apps/python/native/native.h", *ROOT.glob("include/rastrum/*.h")]
    source = "".join(header.read_text(encoding="utf-8") for header in headers)

    def kind(parameter):
        if "*" in parameter or "[" in parameter:
            return "pointer"
        return parameter.split()[0].removesuffix("_t")

    for table, result, last in (_native.FALLIBLE, "rst_status", ["pointer"]), (
            _native.INFALLIBLE, "void", []):
        for name, declared in table.items():
            parameters = re.search(rf"RST_API {result} {name}\((.*?)\);", source, re.S)[1]
            expected = declared.replace("text", "pointer").split() + last
            assert list(map(kind, parameters.split(","))) == expected, name
