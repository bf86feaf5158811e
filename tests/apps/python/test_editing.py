"""A scene that has been changed draws as one that was built so."""
import gc
import weakref
from types import SimpleNamespace

import numpy as np
import pytest
from conftest import ARM, FACES, FRONT, HOUSE, SQUARE, UNLIT, at, moved, scene_of
from numpy.testing import assert_allclose, assert_array_equal

import rastrum
from rastrum import Camera, Material, Mesh, Scene, Shape

RED, BLUE = [255, 0, 0, 255], [0, 0, 255, 255]


def assert_alike(one, other):
    frames = [scene.render((80, 60), depth=True, ids=True, shadows=True, ground=True, outline=True)
              for scene in (one, other)]
    for name in "color", "depth", "ids":
        assert_array_equal(*(getattr(frame, name) for frame in frames))
    assert frames[0].ids.any()


def family():
    scene = Scene()
    parent = scene.add(Shape("cube"), moved(-9, 0, 0))
    child = scene.add(rastrum.load(ARM), moved(0, 3, 0), parent=parent)
    scene.add(Shape("cone"), moved(0, 2, 0), parent=scene.add(Shape("torus"), name="ring"))
    scene.render((8, 8), shadows=True)
    return scene, parent, child


@pytest.mark.parametrize("hides", [False, True])
def test_an_object_goes_with_its_descendants_and_the_rest_keep_their_ids(hides):
    scene, parent, _ = family()
    if hides:
        parent.hidden = True
    else:
        scene.remove(parent)
        assert list(scene.info.names) == [3, 4]
    expected = Scene()
    expected.add(Shape("cone"), moved(0, 2, 0), parent=expected.add(Shape("torus"), id=3))
    assert_alike(scene, expected)


def test_a_removed_object_is_refused():
    scene, parent, child = family()
    scene.remove(parent)
    for use in (lambda: scene.remove(parent), lambda: scene.add(None, parent=child),
                lambda: setattr(child, "pose", np.eye(4)), child.hold):
        with pytest.raises(rastrum.ArgumentError, match="has been removed"):
            use()
    with pytest.raises(rastrum.ArgumentError, match="not an object of this scene"):
        Scene().remove(parent)


def test_what_is_replaced_or_removed_is_let_go():
    scene = Scene()
    group = scene.add(None)
    member = scene.add(Mesh(SQUARE, FACES), parent=group)
    handles = []
    for step in range(5):
        member.vertices = np.multiply(SQUARE, step + 1)
        handles.append(weakref.ref(member.model._model))
    gc.collect()
    assert [handle() is not None for handle in handles] == [False] * 4 + [True]
    scene.remove(group)
    del member
    gc.collect()
    assert handles[-1]() is None and scene.info.triangles == 0


@pytest.mark.parametrize("look", [
    dict(smooth=True), dict(face_colors=[RED, BLUE]), dict(face_colors=[RED, BLUE], smooth=True),
    dict(uvs=np.eye(4, 2), texture=[[0.2, 0.9]]),
])
def test_new_vertices_keep_the_look(look):
    bent = np.add(SQUARE, [[0, 0, 1], [0, 0, 0], [1, 0, 0.5], [0, 0, 0]])
    scene = Scene()
    member = scene.add(Mesh(SQUARE, FACES, **look))
    for vertices in np.multiply(SQUARE, 3), bent:
        scene.render((8, 8), shadows=True)
        member.vertices = vertices
    gc.collect()
    assert_array_equal(member.vertices, bent)
    assert_alike(scene, scene_of(Mesh(bent, FACES, **look)))
    with pytest.raises(rastrum.ArgumentError, match="4"):
        member.vertices = bent[:3]


def test_a_loaded_model_takes_new_vertices():
    house = rastrum.load(HOUSE)
    assert (len(house.vertices), len(house.faces)) == (house.info.vertices, house.info.triangles)
    taller = house.with_vertices(house.vertices * (1, 2, 1))
    stretched = Scene()
    stretched.add(house, np.diag([1, 2, 1, 1]))
    assert_array_equal(*(scene.render((80, 60), shading="unlit").color
                         for scene in (scene_of(taller), stretched)))


@pytest.mark.parametrize("before, after", [(0, 5e6), (5e6, 0)])
def test_new_vertices_keep_their_detail_far_from_the_old(before, after):
    small = np.multiply(SQUARE, 0.01) + after
    assert_allclose(Mesh(np.add(SQUARE, before), FACES).with_vertices(small).vertices, small,
                    rtol=0, atol=1e-8)


def test_new_vertices_make_no_crease_along_a_seam():
    sphere = Shape("sphere", 24)
    for view in "front", "back", "left", "right":
        own, remade = (model.render((64, 64), Camera(view=view), normals=True).normals
                       for model in (sphere, sphere.with_vertices(sphere.vertices)))
        assert_allclose(remade[20:44], own[20:44], atol=0.04)


def test_an_object_has_the_vertices_of_its_pose_and_keeps_its_clip():
    arm, scene = rastrum.load(ARM), Scene()
    member = scene.add(arm, animation="grow")
    member.model = arm
    scene.render((8, 8), time=2)
    assert member.vertices.max(axis=0).tolist() == [5, 2, 0]
    member.hold("lift", 2)
    assert member.vertices.max(axis=0).tolist() == [4, 5, 0]


def test_ids_may_be_chosen_shared_and_changed():
    scene = Scene()
    members = [scene.add(Mesh(SQUARE, FACES), moved(x, 0, 0), id=id)
               for x, id in ((-3, 2**32 - 9), (0, 2**32 - 9), (3, None))]
    members[1].id = 5
    members[2].model = Shape("cube")
    ids = scene.render(camera=FRONT, ids=True).ids
    assert [at(ids, x, 0) for x in (-3, 0, 3)] == [2**32 - 9, 5, 2**32 - 8]
    assert [member.id for member in members] == [2**32 - 9, 5, 2**32 - 8]
    with pytest.raises(rastrum.ArgumentError, match="id must be from 1"):
        members[0].id = 0


def test_a_tint_keeps_the_texture():
    scene = Scene()
    texture = rastrum.Texture([[[1.0, 1, 0], [0, 1, 1]]], filter="nearest")
    uvs = np.add(SQUARE, 1)[:, :2] / 2
    member = scene.add(Mesh(SQUARE, FACES, uvs=uvs, texture=texture, material=UNLIT),
                       tint=(1, 0, 1))
    yellow, cyan = [255, 255, 0, 255], [0, 255, 255, 255]
    for tint, left, right in (member.tint, RED, BLUE), (None, yellow, cyan):
        member.tint = tint
        color = scene.render(camera=FRONT).color
        assert (at(color, -0.5, 0), at(color, 0.5, 0)) == (left, right)
    member.tint = (1, 1, 1, 0.2)
    assert at(scene.render(camera=FRONT, background="#000").color, -0.5, 0) == [51, 51, 0, 255]


@pytest.mark.parametrize("hide, ids", [("hand", [1]), (["base", "h*"], []), ((), [1, 2])])
def test_nodes_are_hidden_by_name(hide, ids):
    frame = rastrum.load(ARM).render(camera=FRONT, ids=True, hide=hide)
    assert np.unique(frame.ids)[1:].tolist() == ids


def test_a_name_that_hides_nothing_is_refused():
    with pytest.raises(rastrum.ArgumentError, match="hnad"):
        rastrum.load(ARM).render((8, 8), hide="hnad")


def test_each_face_has_its_colour():
    two = np.concatenate([SQUARE, np.add(SQUARE, (2, 0, 0))])
    mesh = Mesh(two, [[0, 1, 2, 3], [1, 5, 6, 2]], face_colors=[RED, BLUE], material=UNLIT)
    color = mesh.render(camera=FRONT).color
    assert [at(color, x, y) for x in (0, 2) for y in (-0.5, 0.5)] == [RED, RED, BLUE, BLUE]
    assert mesh.faces.tolist() == [[0, 1, 2], [0, 2, 3], [1, 5, 6], [1, 6, 2]]


@pytest.mark.parametrize("visual, look", [
    (None, {}),
    (dict(kind="vertex", vertex_colors=np.uint8([RED, BLUE] * 2)), dict(colors=[RED, BLUE] * 2)),
    (dict(kind="face", face_colors=np.uint8([RED, BLUE])), dict(face_colors=[RED, BLUE])),
    (dict(kind="texture", uv=np.eye(4, 2), material=SimpleNamespace(image=[[0.1, 0.9]])),
     dict(uvs=np.eye(4, 2), texture=[[0.1, 0.9]])),
    (dict(kind="texture", uv=None, material=SimpleNamespace(baseColorFactor=np.uint8(RED))),
     dict(material=Material(color=(1, 0, 0), shading="pbr", metallic=1, roughness=1))),
])
def test_a_mesh_from_anything_like_a_trimesh(visual, look):
    duck = SimpleNamespace(vertices=SQUARE, faces=FACES,
                           visual=visual and SimpleNamespace(**visual))
    assert_alike(Mesh.from_trimesh(duck), Mesh(SQUARE, FACES, **look))


def test_the_ground_and_the_sky_follow_the_up_axis():
    pose = [[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0]]
    pictures = []
    for scene, placed in (Scene(), None), (Scene(up_axis="z"), pose):
        scene.add(Shape("cone"), placed, material=Material(shading="pbr", metallic=1))
        pictures.append(scene.render((80, 60), skybox=True, ground=True).color.astype(int))
    assert (np.abs(pictures[0] - pictures[1]) > 2).mean() < 0.002


def test_a_parallel_camera_has_extents():
    camera = Camera(eye=(0, 0, 5), target=(0, 0, 0), extents=(-1, 3, -2, 0))
    frame = Mesh(SQUARE, FACES).render((40, 20), camera, ids=True)
    assert_allclose(frame.extents, camera.extents, atol=1e-12)
    assert frame.ids[:10, :20].all() and frame.ids.sum() == 200


def test_a_clip_has_one_framing_that_holds_it_all():
    arm = rastrum.load(ARM)
    assert (arm.count_frames(4, "lift"), Shape("cube").count_frames(4)) == (8, 0)
    frames = [arm.render((60, 60), fps=4, frame=i, animation="lift", ids=True) for i in range(8)]
    heights = [np.nonzero(frame.ids == 2)[0].mean() for frame in frames]
    assert heights == sorted(set(heights), reverse=True)
    for frame in frames:
        assert_array_equal(frame.ids == 1, frames[0].ids == 1)
        assert frame.ids.sum() == frame.ids[1:-1, 1:-1].sum()
