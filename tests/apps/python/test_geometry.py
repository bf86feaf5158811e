"""Depth, ids, normals and cameras against independent arithmetic."""
import numpy as np
import pytest
from conftest import FACES, FRONT, SQUARE, at, moved, scene_of
from numpy.testing import assert_allclose, assert_array_equal

import rastrum

K = np.array([[90.0, 0, 37.25], [0, 80, 31.5], [0, 0, 1]])


def world_to_camera():
    rotation, _ = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))
    matrix = moved(0.2, -0.1, 4)
    matrix[:3, :3] = rotation * np.sign(np.linalg.det(rotation))
    return matrix


def cast_rays(triangles, to_camera, width, height):
    """Moeller and Trumbore's test, through OpenCV's pixel centres."""
    to_world = np.linalg.inv(to_camera)
    u, v = np.meshgrid(np.arange(width), np.arange(height))
    rays = np.stack([u, v, np.ones_like(u)], -1) @ np.linalg.inv(K).T @ to_world[:3, :3].T
    depth, normals = np.full(u.shape, np.inf), np.zeros(rays.shape)
    for a, b, c in triangles:
        normal, offset = np.cross(b - a, c - a), to_world[:3, 3] - a
        facing = -rays @ normal
        across = np.cross(offset, rays) / facing[..., None]
        s, t, distance = across @ (c - a), -across @ (b - a), offset @ normal / facing
        hit = (s >= 0) & (t >= 0) & (s + t <= 1) & (distance > 0) & (distance < depth)
        depth[hit] = distance[hit]
        normals[hit] = np.sign(facing[hit, None]) * normal / np.linalg.norm(normal)
    return np.where(np.isfinite(depth), depth, 0), normals


@pytest.mark.parametrize("far_away", [0, 5e6])
def test_depth_and_normals_are_those_of_rays(far_away):
    triangles = np.random.default_rng(2).uniform(-1.5, 1.5, (12, 3, 3))
    faces = np.arange(36).reshape(-1, 3)
    scene = scene_of(rastrum.Mesh(triangles.reshape(-1, 3) + far_away, faces))
    camera = rastrum.Camera.opencv(K, world_to_camera() @ moved(*[-far_away] * 3))
    frame = scene.render(size=(80, 60), camera=camera, depth=True, ids=True, normals=True)
    depth, normals = cast_rays(triangles, world_to_camera(), 80, 60)
    wrong = (abs(frame.depth - depth) > 2e-3) | (abs(frame.normals - normals).max(axis=2) > 1e-3)
    assert (depth > 0).sum() > 1000 and wrong.sum() <= 5  # centres within snapping of an edge
    assert_array_equal(frame.ids, frame.depth > 0)


def test_a_point_lands_where_opencv_projects_it():
    to_camera = world_to_camera()
    for point in np.random.default_rng(3).uniform(-0.6, 0.6, (20, 3)):
        u, v, z = K @ (to_camera[:3] @ [*point, 1])
        frame = scene_of(rastrum.Mesh([point])).render(
            (80, 60), rastrum.Camera.opencv(K, to_camera[:3]), depth=True, point_size=1)
        assert np.argwhere(frame.depth).tolist() == [[round(v / z), round(u / z)]]
        assert frame.depth.max() == pytest.approx(z, 1e-5)
        assert_allclose(frame.K, K, atol=1e-9)
        assert_allclose(frame.world_to_camera, to_camera, atol=1e-9)


@pytest.mark.parametrize("dtype", "i1 u1 >i2 u4 i8 u8 f2 f4 >f8 g".split())
def test_any_dtype_and_layout(dtype):
    vertices, faces = np.add(SQUARE, [1, 1, 0]), np.array(FACES)
    strided = np.repeat(vertices, 2, axis=1).astype(dtype)[:, ::2]
    mesh = rastrum.Mesh(strided, np.asfortranarray(faces, dtype))
    strided[:] = 0
    ids = scene_of(mesh).render(camera=FRONT, ids=True).ids
    assert ids.sum() == ids[30:50, 50:70].sum() == 400


def test_quadrilaterals_lines_and_points():
    def covered(faces, **options):
        return rastrum.Mesh(SQUARE, faces).render(camera=FRONT, ids=True, **options).ids.sum()

    assert covered([[0, 1, 2, 3]]) == 400
    assert covered([[0, 1]]) == 20
    assert covered(None, point_size=4) == 64
    assert covered([]) == 0


def test_what_is_not_finite_or_is_empty_is_not_drawn():
    cloud = rastrum.Mesh([[0, 0, 0], [np.nan, 0, 0], [1, np.inf, 0]])
    assert cloud.render(camera=FRONT, ids=True, point_size=2).ids.sum() == 4
    for nothing in rastrum.Mesh(np.empty((0, 3))), rastrum.Mesh([], []), rastrum.Scene():
        assert not nothing.render((8, 8), depth=True).depth.any()
        assert nothing.info.bounds is None


def test_smooth_normals_are_shared_over_an_edge():
    roof = [[-2, 0, -1], [0, -2, 0], [0, 2, 0], [2, 0, -1]]
    for smooth, x in (False, 0.447), (True, 0.01):
        mesh = rastrum.Mesh(roof, [[0, 1, 2], [1, 3, 2]], smooth=smooth)
        assert at(mesh.render(camera=FRONT, normals=True).normals, 0, 0)[0] == pytest.approx(
            x, abs=0.005)
