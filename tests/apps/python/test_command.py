"""The package draws what the command does."""
import json

import numpy as np
import pytest
from conftest import ARM, HOUSE, ROOT, command, moved
from numpy.testing import assert_array_equal

import rastrum
from rastrum import Camera


@pytest.mark.parametrize("flags, options", [
    ("", {}),
    ("--samples 1 --background transparent", dict(samples=1, background="transparent")),
    ("--supersample 2 --background 1,0.5,0", dict(supersample=2, background=[1, 0.5, 0])),
    ("--shadows --occlusion --ground", dict(shadows=True, occlusion=True, ground=True)),
    ("--no-shadows --edges --cull front", dict(shadows=False, edges=True, cull="front")),
    ("--wireframe", dict(wireframe=True)),
    ("--show depth --camera bulk", dict(show="depth", camera="bulk")),
    ("--shading pbr --environment studio --skybox --exposure 0.7 --tone-map aces",
     dict(shading="pbr", environment="studio", skybox=True, exposure=0.7, tone_map="aces")),
    ("--view top --ortho", dict(camera=Camera(view="top", projection="ortho"))),
    ("--orbit 10,20,30 --distance 9 --fovy 50",
     dict(camera=Camera(orbit=(10, 20, 30), distance=9, fovy=np.float32(50)))),
    ("--eye 3,2.1,5 --target 0,1e-5,0 --up 0,1,1 --near 5 --far 7",
     dict(camera=Camera(np.array([3, 2.1, 5]), (0, 1e-5, 0), [0, 1, 1], near=5, far=7))),
])
def test_a_keyword_is_its_flag(flags, options):
    command(HOUSE, "--size", "96x64", "-o", "color.png", "--depth", "depth.npy", "--ids", "ids.npy",
            "--normals", "normals.npy", *flags.split())
    frame = rastrum.load(HOUSE).render((96, 64), depth=True, ids=True, normals=True, **options)
    assert_array_equal(frame.color, rastrum.load_image("color.png"), strict=True)
    for name in "depth", "ids", "normals":
        assert_array_equal(getattr(frame, name), np.load(name + ".npy"), strict=True)
    assert frame.ids.any()


def test_a_scene_file_keeps_its_size_and_takes_more_objects():
    path = ROOT / "assets/scenes/mirror.json"
    scene = rastrum.load_scene(path)
    rastrum.assert_golden(scene.render(), path.with_suffix(".png"))
    count = len(scene.info.names)
    assert scene.add(rastrum.Shape("cube")).id == count + 1
    with pytest.raises(rastrum.FormatError, match="mirror.json is a scene file"):
        rastrum.load_model(path)
    with pytest.raises(rastrum.FormatError, match="is a model"):
        rastrum.load_scene(HOUSE)


def test_animation_from_memory():
    command(ARM, "--size", "64x64", "--animation", 2, "--time", 1.5, "-o", "arm.png")
    frame = rastrum.load(ARM.read_bytes()).render((64, 64), animation="grow", time=1.5)
    rastrum.assert_golden(frame, "arm.png")


def test_a_list_of_cameras():
    frames = [{"transform_matrix": moved(0, 1, 8).tolist()},
              {"transform_matrix": moved(1, 0, 6).tolist(), "fl_x": 40, "cx": 20}]
    with open("transforms.json", "w") as file:
        json.dump({"camera_angle_x": 0.7, "w": 48, "h": 32, "frames": frames}, file)
    command(HOUSE, "--cameras", "transforms.json", "-o", "%d.png")
    model = rastrum.load(HOUSE)
    first, second = rastrum.load_cameras("transforms.json")
    rastrum.assert_golden(model.render(camera=first), "0.png")
    rastrum.assert_golden(model.render(camera=second), "1.png")
    with pytest.warns(rastrum.RastrumWarning, match="for 48x32, so a size of 20x20 crops"):
        model.render((20, 20), second)
