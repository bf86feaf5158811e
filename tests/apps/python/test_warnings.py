"""A likely mistake warns at the caller's line, and is otherwise taken at its word."""
import re
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from conftest import ARM, FACES, FRONT, SQUARE, UNLIT, at

import rastrum
from rastrum import Camera, Environment, Light, Material, Mesh, Scene, Shape, Texture

# What is not expected to warn must not.
pytestmark = pytest.mark.filterwarnings("error")

GREY = np.full((2, 2), 0.2)


@contextmanager
def warns_once(message):
    with pytest.warns(rastrum.RastrumWarning, match=re.escape(message)) as heard:
        yield
    assert [warning.filename for warning in heard] == [__file__]


def placed():
    return Scene().add(Shape("cube"))


@pytest.mark.parametrize("make, name, advice", [
    (placed, "visible", "no such attribute; only hidden, id, material, model, pose, tint"),
    (placed, "materail", "did you mean material?"),
    (placed, "cast_shadow", "give cast_shadow to Scene.add()"),
    (placed, "time", "give time to hold()"),
    (placed, "ids", "only describes"),
    (Scene, "background", "give background to render()"),
    (Scene, "lights", "give lights to set_lights()"),
    (Scene, "camra", "did you mean camera?"),
    (lambda: Mesh(SQUARE), "vertices", "give vertices to Mesh()"),
    (lambda: Mesh(SQUARE), "material", "give material to Mesh()"),
    (lambda: Shape("cone"), "segments", "give segments to Shape()"),
    (lambda: rastrum.load(ARM), "nodes", "only describes"),
    (lambda: Texture(GREY), "filter", "give filter to Texture()"),
    (Environment, "rotation", "none may be assigned"),
])
def test_an_assignment_that_does_nothing(make, name, advice):
    subject = make()
    for _ in range(2):
        with warns_once(advice):
            setattr(subject, name, False)
    assert getattr(subject, name) is False


def test_assignments_that_are_the_users_own():
    class Labelled(Mesh):
        def __init__(self):
            self.colors = "mine"
            super().__init__(SQUARE)

    mesh, scene = Labelled(), Scene()
    mesh.label = scene._label = scene.render = 3
    assert (mesh.colors, mesh.label, scene._label, scene.render) == ("mine", 3, 3, 3)


def test_values_refuse_any_assignment():
    cube = Shape("cube")
    for value in Material(), Light((0, 0, 1)), Camera(), cube.render((2, 2)), cube.info:
        for name in "color", "visible":
            with pytest.raises(AttributeError):
                setattr(value, name, None)


def test_whole_ones_stay_levels():
    with warns_once("in colors, whole numbers run to 255"):
        mesh = Mesh(SQUARE, FACES, colors=(1, 0, 0), material=UNLIT)
    assert at(mesh.render(camera=FRONT).color, 0, 0) == [1, 0, 0, 255]


@pytest.mark.parametrize("message, attempt", [
    ("run to 255", lambda: Mesh(SQUARE, colors=np.eye(4, 3, dtype=np.uint8))),
    ("run to 255", lambda: Mesh(SQUARE, colors=(255, 128, 0, 1))),
    ("run to 65535", lambda: Mesh(SQUARE, colors=np.uint16([0, 1, 0]))),
    ("in the texture", lambda: Texture([[0, 1], [1, 0]])),
    ("in the texture", lambda: Material(texture=[[(1, 0, 0)]])),
    ("in the texture", lambda: Mesh(SQUARE, uvs=np.ones((4, 2)), texture=[[(9, 9, 9, 1)]])),
    ("in the picture", lambda: rastrum.save_image("a.png", [[(1, 0, 0)]])),
    ("in a light's color, 1 is white, so 255", lambda: Light((0, 0, 1), color=(255, 128, 0))),
    ("in ambient", lambda: Scene().set_lights([], ambient=(50, 50, 50))),
    ("in emissive", lambda: Material(emissive=(255, 0, 0))),
    ("in specular", lambda: Material(specular=np.uint8([200] * 3))),
    ("in the panorama", lambda: Environment(np.full((2, 4, 3), 200, np.uint8))),
])
def test_colors_on_the_wrong_scale(message, attempt):
    with warns_once(message):
        attempt()


@pytest.mark.parametrize("attempt", [
    lambda: Mesh(SQUARE, colors=(0, 0, 0)),
    lambda: Mesh(SQUARE, colors=(1.0, 0, 0)),
    lambda: Mesh(SQUARE, colors=(1, 0, 0, 255)),
    lambda: Material(color=(1, 0, 0), emissive=(5, 5, 5), specular=(1, 1, 1)),
    lambda: Light((0, 0, 1), color=(255.0, 0, 0)),
    lambda: Light(position=(0, 0, 1), color=(100, 100, 100), falloff=True),
    lambda: Scene().add(Shape("sphere"), material=Material(texture=GREY)),
    lambda: Scene().add(None, material=Material(texture=GREY)),
])
def test_what_is_plainly_meant_is_quiet(attempt):
    assert attempt()


@pytest.mark.parametrize("name", ["texture", "emissive_texture", "metallic_roughness_texture"])
def test_a_texture_without_uvs(name):
    material = Material(shading="pbr", **{name: GREY})
    with warns_once(f"material's {name} cannot be mapped onto the mesh"):
        square = Scene().add(Mesh(SQUARE, FACES), material=material)
    with warns_once("for lack of uvs"):
        square.material = material
    with warns_once("2 of the model's 2 parts"):
        Scene().add(rastrum.load(ARM), material=material)
    if name != "texture":  # which is refused
        with warns_once("for lack of uvs"):
            Mesh(SQUARE, FACES, material=material)


def test_a_png_under_another_name(monkeypatch):
    frame = Shape("cube").render((4, 4))
    with warns_once("x.mp4 is written as a PNG"):
        frame.save("x.mp4")
    with warns_once("x.JPG is written as a PNG"):
        rastrum.save_image(Path("x.JPG"), frame)
    monkeypatch.setenv("RASTRUM_UPDATE_GOLDEN", "1")
    with warns_once("x.webp is written as a PNG"):
        rastrum.assert_golden(frame, "x.webp")
    for name in "x.PNG", "x", "x.0001", "x.png.part":
        frame.save(name)
    assert [path.read_bytes()[:4] for path in Path().iterdir()] == [b"\x89PNG"] * 7
