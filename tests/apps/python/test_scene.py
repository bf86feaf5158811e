"""Materials, lights and poses, and changing them between frames."""
import gc

import numpy as np
import pytest
from conftest import ARM, FACES, FRONT, SQUARE, UNLIT, at, moved, scene_of

import rastrum
from rastrum import Light, Material, Mesh

RED, GREEN, BLUE, BLACK = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [0, 0, 0, 255]
UVS = [[0, 0], [1, 0], [1, 1], [0, 1]]


def color_at(scene, x, y, **options):
    return at(scene.render(camera=FRONT, **options).color, x, y)


@pytest.mark.parametrize("colors", [(1.0, 0.2, 0), (255, 51, 0), np.uint8([[255, 51, 0, 255]] * 4),
                                    np.uint16([65535, 13107, 0])])
def test_vertex_colors(colors):
    mesh = Mesh(SQUARE, FACES, colors=colors, material=UNLIT)
    assert color_at(mesh, 0, 0) == [255, 51, 0, 255]


def test_a_texture_is_the_right_way_up_and_outlives_its_names():
    rastrum.save_image("texture.png", [[RED, GREEN], [BLUE, BLACK]])
    scene = scene_of(Mesh(SQUARE, FACES, uvs=UVS, material=UNLIT,
                          texture=rastrum.Texture("texture.png", filter="nearest")))
    scene.add(Mesh(SQUARE, FACES, uvs=UVS), moved(3, 0, 0),
              material=Material(shading="unlit", texture=[[0.2]]))
    gc.collect()
    others = [rastrum.Texture(np.ones((2, 2))) for _ in range(9)]  # would reuse freed memory
    places = [(-0.5, 0.5), (0.5, 0.5), (-0.5, -0.5), (3, 0)]
    assert [color_at(scene, *p) for p in places] == [RED, GREEN, BLUE, [51, 51, 51, 255]] and others


def test_alpha_is_transparency_in_any_order():
    glass = Material((1, 0, 0, 0.6), "unlit")
    wall = Mesh(np.add(SQUARE, [0, 0, -1]), FACES, colors=(0, 0, 255), material=UNLIT)
    purple = [153, 0, 102, 255]
    assert color_at(scene_of(Mesh(SQUARE, FACES, material=glass), wall), 0, 0) == purple
    scene = rastrum.Scene()
    pane = scene.add(Mesh(SQUARE, FACES, colors=(1.0, 0, 0), material=UNLIT), material=glass)
    scene.add(wall)
    for material, color in (glass, purple), (None, RED), (glass, purple), (
            Material((1, 0, 0, 0.6), "unlit", alpha_cutoff=0.7), BLUE):
        pane.material = material
        assert color_at(scene, 0, 0) == color


@pytest.mark.parametrize("samples", [1, 4])
def test_glass_on_a_transparent_background_has_straight_alpha(samples):
    options = dict(background="transparent", samples=samples)
    glass = Material((1, 0, 0, 0.6), "unlit")
    assert color_at(Mesh(SQUARE, FACES, material=glass), 0, 0, **options) == [255, 0, 0, 153]
    scene = rastrum.Scene()
    scene.add(Mesh(SQUARE, FACES), material=glass)
    scene.add(Mesh(SQUARE, FACES), moved(1, 0, -1), material=Material((0, 0, 1, 0.6), "unlit"))
    assert color_at(scene, -0.5, 0, **options) == [255, 0, 0, 153]
    # Alpha is 0.6 + 0.4 * 0.6 = 0.84, of which red has 0.6 and blue 0.24.
    assert color_at(scene, 0.5, 0, **options) == pytest.approx([182, 0, 73, 214], abs=1)
    assert color_at(scene, 4, 4, **options)[3] == 0


def test_objects_move_with_their_parents():
    scene = rastrum.Scene()
    group = scene.add(None, moved(2, 0, 0))
    child = scene.add(Mesh(SQUARE, FACES), moved(0, 2, 0), parent=group, name="lid")
    assert (group.id, child.id, scene.info.names) == (0, 1, {1: "lid"})
    assert at(scene.render(camera=FRONT, ids=True).ids, 2, 2) == 1
    group.pose = moved(-2, 0, 0)
    ids = scene.render(camera=FRONT, ids=True).ids
    assert (at(ids, 2, 2), at(ids, -2, 2)) == (0, 1)
    assert scene.info.bounds.tolist() == [[-3, 1, 0], [-1, 3, 0]]
    with pytest.raises(ValueError, match="read-only"):
        group.pose[0, 3] = 1


def test_lights():
    scene = scene_of(Mesh(SQUARE, FACES, material=Material(color=(1, 1, 0.5))))
    rig = color_at(scene, 0, 0)
    scene.set_lights([Light(direction=(0, -3, -4), color=(1, 0.5, 0))], ambient=(0, 0, 0.4))
    assert color_at(scene, 0, 0) == [204, 102, 51, 255]
    scene.set_lights([Light(position=(0.05, -0.05, 2), falloff=True)])
    assert color_at(scene, 0, 0) == [64, 64, 32, 255]
    scene.set_lights([Light((0, 0, -1), (0, 0, 1), cone=(20, 30))])
    assert color_at(scene, 0, 0)[0] > 250 and color_at(scene, 0.8, 0) == BLACK
    scene.set_lights(None)
    assert color_at(scene, 0, 0) == rig


@pytest.mark.parametrize("casts", [True, False])
def test_shadows(casts):
    scene = scene_of(Mesh(np.multiply(SQUARE, 5), FACES))
    glass = Material((1, 1, 1, 0.9))
    cube = scene.add(rastrum.Shape("cube"), moved(-3, 0, 3), material=glass, cast_shadow=casts)
    scene.set_lights([Light(direction=(1, 0, -1), shadow=True)])
    assert color_at(scene, 0, 0)[0] == 180
    cube.material = None
    assert color_at(scene, 0, 0)[0] == (0 if casts else 180)
    cube.material = glass
    assert color_at(scene, 0, 0)[0] == 180
    scene.add(rastrum.Shape("cube"), moved(-3, 0, 3), cast_shadow=casts)
    assert color_at(scene, 0, 0)[0] == (0 if casts else 180)


def test_an_environment_from_an_array():
    sky = np.zeros((16, 32, 3))
    sky[:8, :, 2] = sky[8:, :, 0] = 1
    ball = rastrum.Scene()
    ball.add(rastrum.Shape("sphere"), material=Material(shading="pbr", metallic=1, roughness=0))
    color = ball.render(camera=FRONT, environment=rastrum.Environment(sky), skybox=True,
                        tone_map="none").color
    assert (at(color, 0, 4), at(color, 0, -4)) == (BLUE, RED)
    assert np.argmax(at(color, 0, 0.6)[:3]) == 2 and np.argmax(at(color, 0, -0.6)[:3]) == 0


def test_one_model_in_several_poses():
    arm = rastrum.load(ARM)
    assert arm.info.clips == [("lift", 2), ("grow", 2)]
    assert [(node.name, node.parent) for node in arm.nodes] == [("base", None), ("hand", 0)]
    assert arm.nodes[1].to_model.tolist() == moved(3, 0, 0).tolist()
    scene = rastrum.Scene()
    played = scene.add(arm, animation="lift", name="right", part_ids=True)
    held = scene.add(arm, moved(-6, -4, 0))
    assert (list(played.ids), held.id, scene.info.names[2]) == ([1, 2], 3, "right/hand")
    held.hold("lift", 1)
    for time in 0, 2:
        ids = scene.render(camera=FRONT, ids=True, time=time).ids
        assert (at(ids, 0, 0), at(ids, 3, 2 * time), at(ids, -3, -2)) == (1, 2, 3)
    held.hold("none", nodes={"hand": moved(2, 7, 0)})
    assert color_at(scene, -4, 3) == GREEN and color_at(scene, -3, -2) == BLACK
    assert arm.info.bounds.tolist() == [[-1, -1, 0], [4, 1, 0]]
