"""Line drawings and sections, measured in pixels."""
import numpy as np
import pytest
from conftest import FACES, HOUSE, ROOT, SQUARE, moved, scene_of
from numpy.testing import assert_allclose, assert_array_equal

import rastrum
from rastrum import Camera, Mesh, Shape

BRACKET = ROOT / "assets/models/bracket.obj"
# With a scale of 40 and a size of 120, -1 to 1 is from pixel 20 to pixel 100.
FACING = Camera(eye=(0, 0, 9), target=(0, 0, 0))
INSIDE = np.s_[24:96, 24:96]


def ink(drawn, camera=FACING, size=(120, 120), scale=40, **options):
    return 1 - drawn.render(size, camera, drawing=True, scale=scale, **options).color[..., 0] / 255


def test_a_cube_is_a_square_of_even_lines_without_diagonals():
    lines = ink(Shape("cube"))
    assert np.flatnonzero(lines[60]).tolist() == [19, 20, 99, 100]
    assert_array_equal(lines, lines.T)
    assert not lines[INSIDE].any()


@pytest.mark.parametrize("width", [1, 2, 5])
def test_a_silhouette_is_as_thick_in_every_direction(width):
    lines = ink(Shape("sphere", 128), outline_width=width)
    y, x = np.indices(lines.shape) - 59.5
    sectors = ((np.degrees(np.arctan2(y, x)) + 180) // 30).astype(int)
    assert_allclose(np.bincount(sectors.ravel(), lines.ravel()), width * np.pi * 40 / 6, rtol=0.07)
    assert not lines[np.hypot(x, y) < 39 - width / 2].any()


def test_a_cylinder_shows_its_facets_only_past_the_crease_angle():
    assert not ink(Shape("cylinder", 24))[INSIDE].any()
    assert ink(Shape("cylinder", 24), crease_angle=10)[INSIDE].any()


@pytest.mark.parametrize("gap", [1, 0.002])
@pytest.mark.parametrize("camera, scale", [(FACING, 40), (Camera(eye=(1, 1, 5)), None)])
def test_nothing_shows_through_even_a_thin_wall(gap, camera, scale):
    wall = scene_of(Mesh(SQUARE, FACES))
    alone = ink(wall, camera, scale=scale)
    wall.add(Mesh(np.multiply(SQUARE, 0.3), FACES), moved(0, 0, -gap))
    middle = np.s_[40:80, 40:80]
    assert_array_equal(ink(wall, camera, scale=scale)[middle], alone[middle])
    dashed = ink(wall, camera, scale=scale, hidden_lines=True)
    assert dashed[middle].sum() > alone[middle].sum() + 20


def test_repeated_vertices_and_junctions_make_no_lines():
    # The right half has a vertex in the middle of the left half's edge.
    left = [[-1, -1, 0], [0, -1, 0], [0, 1, 0], [-1, -1, 0], [0, 1, 0], [-1, 1, 0]]
    right = [[0, -1, 0], [1, -1, 0], [0, 0, 0], [0, 0, 0], [1, -1, 0], [1, 1, 0],
             [0, 0, 0], [1, 1, 0], [0, 1, 0]]
    soup = Mesh(left + right, np.arange(15).reshape(5, 3))
    assert_array_equal(ink(soup), ink(Mesh(SQUARE, FACES)))


def test_a_hole_shows_from_the_front_as_dashes():
    bracket = rastrum.load(BRACKET)
    # The bore's left wall is at x = -9, from y = 0 to 16.
    wall = np.s_[46:92, 63:65]
    view = dict(camera=Camera(eye=(0, 12, 99), target=(0, 12, 0)), size=(200, 100), scale=4)
    assert ink(bracket, **view)[wall].max(axis=1).sum() < 3
    dashes = ink(bracket, hidden_lines=True, **view)[wall].max(axis=1) > 0.3
    assert 0.5 < dashes.mean() < 0.85 and np.count_nonzero(np.diff(dashes)) >= 4


def test_an_outline_lies_over_the_shading_and_leaves_the_data():
    house = rastrum.load(HOUSE)
    plain, lined = (house.render((120, 120), depth=True, outline=on) for on in (False, True))
    untouched = ink(house, None, scale=None) == 0
    assert_array_equal(lined.color[untouched], plain.color[untouched])
    assert (lined.color != plain.color).any()
    assert_array_equal(lined.depth, plain.depth)


@pytest.mark.parametrize("view, size", [("front", (80, 36)),
                                        ("top", (80, 36)), ("right", (36, 36))])
def test_views_share_a_scale(view, size):
    frame = rastrum.load(BRACKET).render((200, 100), Camera(view=view), scale=2, ids=True)
    assert (frame.ids.any(axis=0).sum() / 2, frame.ids.any(axis=1).sum() / 2) == size
    assert_allclose(frame.extents, (-50, 50, -25, 25))


@pytest.mark.parametrize("options", [{}, dict(samples=4, supersample=2), dict(shadows=True),
                                     dict(cull="back"), dict(shading="pbr", occlusion=True)])
def test_a_section_caps_a_solid_and_leaves_its_holes(options):
    frame = scene_of(Shape("torus", 96)).render(
        (120, 120), Camera(view="top", target=(0, 0, 0), distance=9), scale=40,
        section=(0, 1, 0, 0), depth=True, normals=True, faces=True, **options)
    cut = frame.depth > 0
    assert cut.sum() == pytest.approx(np.pi * (1 - 0.4**2) * 40**2, rel=0.01)
    assert_allclose(frame.depth[cut], 9, rtol=1e-5)
    assert_allclose(frame.normals[cut], np.tile((0, 1, 0), (cut.sum(), 1)), atol=1e-5)
    assert (frame.faces == -1).all()


def test_a_cut_is_hatched_only_if_the_solid_is_closed():
    cube = Shape("cube")
    assert 0.1 < ink(cube, section=(0, 0, 1, 0))[INSIDE].mean() < 0.3
    assert not ink(Mesh(cube.vertices, cube.faces[1:]), section=(0, 0, 1, 0))[INSIDE].any()


def test_a_solid_that_is_spread_over_groups_gets_one_cap():
    cube = Shape("cube")
    text = "".join(f"v {x} {y} {z}\n" for x, y, z in cube.vertices)
    text += "".join(f"g {i}\nf {a} {b} {c}\n" for i, (a, b, c) in enumerate(cube.faces + 1))
    assert_array_equal(*(ink(each, section=(0, 0, 1, 0))
                         for each in (rastrum.load(text.encode()), cube)))


@pytest.mark.parametrize("paper", [(0, 0, 0, 0), (51, 102, 204, 255)])
def test_only_the_lines_differ_from_the_paper(paper):
    house = rastrum.load(HOUSE)
    color = house.render((120, 120), drawing=True, background=np.divide(paper, 255)).color
    lines = ink(house, None, scale=None)
    assert (color[lines == 0] == paper).all() and (color[lines == 1] == (0, 0, 0, 255)).all()


def test_a_reflection_gets_no_lines_outside_its_mirror():
    mirror = rastrum.load(ROOT / "assets/scenes/mirror.json")
    plain, lined = (mirror.render((240, 135), ids=True, outline=on) for on in (False, True))
    near_something = np.any([np.roll(plain.ids, (y, x), (0, 1))
                             for y in range(-3, 4) for x in range(-3, 4)], axis=0)
    assert_array_equal(plain.color[~near_something], lined.color[~near_something])


def test_a_cut_part_casts_the_shadow_of_what_is_left():
    def floor_under(height, **options):
        scene = scene_of()
        scene.add(Shape("plane"), np.diag([9, 1, 9, 1]))
        scene.add(Shape("cube"), moved(0, 1, 0) @ np.diag([1, height, 1, 1]))
        scene.set_lights([rastrum.Light(direction=(1, -1, 0), shadow=True)])
        camera = Camera(eye=(3, 9, 0), target=(3, 0, 0), up=(0, 0, -1))
        return scene.render((80, 80), camera, scale=20, **options).color[40, 4:, 0] < 50

    assert abs(floor_under(2, section=(0, 1, 0, -2)).sum() - floor_under(1).sum()) <= 1
    assert floor_under(2).sum() > floor_under(1).sum() + 15


def test_edges_show_no_hidden_face():
    house = rastrum.load(HOUSE)
    camera = Camera(projection="cavalier")
    plain, edged = (house.render((520, 400), camera, edges=on).color.astype(int)
                    for on in (False, True))
    # Over the red roof, dark lines can bring no light, as the wall behind it did.
    roof = plain[..., 0] > 2 * plain[..., 1]
    assert roof.sum() > 10000 and (edged - plain)[roof].max() <= 16


@pytest.mark.parametrize("options, message", [
    (dict(section=(0, 0, 0, 1)), "section"), (dict(scale=0), "scale"),
    (dict(scale=2, camera=Camera(projection="perspective")), "parallel projection"),
    (dict(crease_angle=181), "crease_angle"), (dict(up_axis="w"), "x, y or z"),
])
def test_what_makes_no_sense_is_refused(options, message):
    with pytest.raises(rastrum.ArgumentError, match=message):
        Shape("cube").render((8, 8), **options)
