import subprocess
from pathlib import Path

import numpy as np
import pytest

import rastrum

ROOT = Path(__file__).resolve().parents[3]
HOUSE = ROOT / "assets/models/house.obj"
# Two triangles from -1 to 1: a red "base", and a green "hand" at x = 3. In 2 seconds the clip
# "lift" raises the hand by 4, and "grow" doubles it.
ARM = ROOT / "tests/scene/model/arm.gltf"

SQUARE = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]
FACES = [[0, 1, 2], [0, 2, 3]]
# From z = 10, with 10 pixels to the unit at z = 0 and the origin in the middle.
FRONT = rastrum.Camera(eye=(0, 0, 10), target=(0, 0, 0), intrinsics=(100, 100, 50, 50),
                       size=(100, 100))
UNLIT = rastrum.Material(shading="unlit")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("RASTRUM_UPDATE_GOLDEN", raising=False)


def command(*arguments):
    subprocess.run(["rastrum", "render", *map(str, arguments)], check=True)


def moved(x, y, z):
    pose = np.eye(4)
    pose[:3, 3] = x, y, z
    return pose


def scene_of(*models):
    scene = rastrum.Scene()
    for model in models:
        scene.add(model)
    return scene


def at(picture, x, y):
    """What FRONT shows at this place in the plane z = 0."""
    return picture[int(50 - 10 * y), int(50 + 10 * x)].tolist()
