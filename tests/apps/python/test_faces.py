"""Each pixel's triangle and weights are those that a ray through its centre finds."""
import numpy as np
import pytest
from conftest import ARM, HOUSE, command, scene_of
from numpy.testing import assert_allclose, assert_array_equal

import rastrum
from rastrum import Camera, Mesh, Shape


def cast_rays(frame, triangles):
    """By Möller and Trumbore's method. Gives the faces, the weights, and which pixels are too near
    an edge or a crossing to be sure of."""
    width, height = frame.size
    y, x = np.indices((height, width)).reshape(2, -1) + 0.5
    ndc = [[2 * x / width - 1, 1 - 2 * y / height, np.full_like(x, z), np.ones_like(x)]
           for z in (-1, 1)]
    ends = np.linalg.inv(frame.projection @ frame.view) @ ndc
    near, far = (ends[:, :3] / ends[:, 3:]).transpose(0, 2, 1)[:, :, None]
    a = triangles[:, 0]
    ab, ac = triangles[:, 1] - a, triangles[:, 2] - a
    p, q = np.cross(far - near, ac), np.cross(near - a, ab)
    with np.errstate(all="ignore"):
        u, v, t = np.array([((near - a) * p).sum(-1), ((far - near) * q).sum(-1),
                            (ac * q).sum(-1)]) / (ab * p).sum(-1)
        weights = np.stack([1 - u - v, u, v], -1)
    inside = np.nan_to_num(weights.min(-1), nan=-1)
    t = np.where((inside >= 0) & (t >= 0), t, np.inf)
    faces = np.where(np.isfinite(t.min(1)), t.argmin(1), -1)
    crossing = (t < t.min(1, keepdims=True) + 2e-4).sum(1) > 1
    return faces, weights[np.arange(len(x)), faces], (np.abs(inside) < 0.004).any(1) | crossing


def tangle():
    random = np.random.default_rng(1)
    return Mesh(random.uniform(-1, 1, (90, 3)), np.arange(90).reshape(30, 3))


@pytest.mark.parametrize("make", [tangle, lambda: rastrum.load(HOUSE), lambda: Shape("torus", 10)])
@pytest.mark.parametrize("camera, mirror", [
    (None, 1), (Camera(projection="cavalier"), -1), (Camera(eye=(0.5, 1, 2), near=1.3, far=9), -1)])
def test_faces_and_weights_are_those_of_rays(make, camera, mirror):
    model = make()
    scene = scene_of()
    scene.add(model, np.diag([mirror, 1, 1, 1]))
    frame = scene.render((64, 48), camera, faces=True, barycentrics=True, samples=4)
    faces, weights, unsure = cast_rays(frame, model.vertices[model.faces] * (mirror, 1, 1))
    hit = ~unsure & (faces >= 0)
    assert hit.sum() > 200
    assert_array_equal(frame.faces.ravel()[~unsure], faces[~unsure])
    assert_allclose(frame.barycentrics.reshape(-1, 3)[hit], weights[hit], atol=1e-4)
    assert not frame.barycentrics[frame.faces < 0].any()


def test_faces_keep_the_order_of_the_file_across_materials(tmp_path):
    (tmp_path / "a.mtl").write_text("newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n")
    (tmp_path / "a.obj").write_text("mtllib a.mtl\n" + "".join(
        f"usemtl {name}\nv {x} 0 0\nv {x + 1} 0 0\nv {x} 1 0\nf -3 -2 -1\n"
        for x, name in enumerate(["red", "blue", "red", "blue"])))
    model = rastrum.load("a.obj")
    assert model.vertices[model.faces][:, 0, 0].tolist() == [0, 1, 2, 3]
    command("a.obj", "--view", "front", "--size", "80x20", "--faces", "f.npy",
            "--barycentrics", "b.npy")
    faces, weights = np.load("f.npy"), np.load("b.npy")
    assert (faces.dtype, weights.dtype, weights.shape) == (np.int32, np.float32, (20, 80, 3))
    assert list(dict.fromkeys(faces[15])) == [-1, 0, 1, 2, 3]


def test_each_id_counts_its_own_faces():
    arm = rastrum.load(ARM)
    frame = arm.render((64, 48), ids=True, faces=True)
    assert [len(part.faces) for part in arm.parts] == [1, 1]
    assert_array_equal(frame.faces, np.where(frame.ids, 0, -1))
    assert np.unique(scene_of(arm).render((64, 48), faces=True).faces).tolist() == [-1, 0, 1]
