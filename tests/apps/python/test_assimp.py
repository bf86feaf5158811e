"""What becomes of the formats that Assimp reads."""
import base64
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT
from numpy.testing import assert_allclose, assert_array_equal

import rastrum
from rastrum import Camera

SAMPLES = ROOT / "tests/scene/formats/assimp"
LIMB, SIGN = ((SAMPLES / name).read_text() for name in ("limb.dae", "sign.fbx"))
GREEN_OVER_BLUE = np.array([[[0, 255, 0]]] * 4 + [[[0, 0, 255]]] * 4, np.uint8)

pytestmark = pytest.mark.skipif(
    b"assimp" not in subprocess.check_output(["rastrum", "--version"]).split(b"lacks")[0],
    reason="this build has no Assimp")


def saved(name, text):
    rastrum.save_image("paint.png", GREEN_OVER_BLUE)
    Path(name).write_text(text)
    return rastrum.load(name)


def front(model, view="front", **options):
    return model.render((40, 40), Camera(view=view, projection="ortho"), shading="unlit", **options)


def with_texture(content="", target="DiffuseColor"):
    objects = f"""
        Texture: 4, "Texture::paint", "" {{
            RelativeFilename: "C:\\\\art\\\\paint.png"
        }}
        Video: 5, "Video::paint", "Clip" {{
            RelativeFilename: "C:\\\\art\\\\paint.png"
            {content}
        }}
    }}
    Connections:  {{
        C: "OP",4,3, "{target}"
        C: "OO",5,4"""
    return SIGN.replace("}\nConnections:  {", objects)


def test_collada_keeps_its_axes_and_is_in_metres():
    limb = saved("limb.dae", LIMB)
    assert (limb.info.format, limb.info.vertices, limb.info.names) == ("collada", 4, {1: "limb"})
    assert_allclose(limb.info.bounds, [[0, 0, 0], [1, 0, 1]], atol=1e-6)
    color = front(limb).color
    assert [color[10, 20, :3].tolist(), color[30, 20, :3].tolist()] == [[0, 255, 0], [0, 0, 255]]


@pytest.mark.parametrize("axis, up", [("X", (1, 0, 0)), ("Y", (0, 1, 0)), ("Z", (0, 0, 1))])
def test_the_up_axis_moves_only_the_camera(axis, up):
    limb = saved("limb.dae", LIMB.replace("Z_UP", f"{axis}_UP"))
    assert_allclose(limb.info.bounds, [[0, 0, 0], [1, 0, 1]], atol=1e-6)
    assert_allclose(front(limb).view[1, :3], up, atol=1e-9)


@pytest.mark.parametrize("animation, time, height", [(None, 0.5, 1.25), ("lift", 9, 1.5),
                                                     ("none", 1, 1)])
def test_a_clip_moves_a_skin(animation, time, height):
    limb = saved("limb.dae", LIMB)
    assert limb.info.clips == [("lift", 1)]
    camera = Camera(eye=(0, -5, 0), target=(0, 0, 0), extents=(0, 2, 0, 2))
    ids = limb.render((40, 40), camera, ids=True, animation=animation, time=time).ids
    assert ids.sum() == 20 * 20 * height


def test_a_skin_without_a_bind_pose_is_drawn_at_rest():
    with pytest.warns(rastrum.RastrumWarning, match="no bind pose"):
        limb = saved("limb.dae", LIMB.replace("matrix>1 0 0 0", "matrix>0 0 0 0"))
    assert_allclose(limb.info.bounds, [[0, 0, 0], [1, 0, 1]], atol=1e-6)


def test_each_side_of_a_face_keeps_its_look():
    back = """<triangles material="front" count="2">
        <input semantic="VERTEX" source="#vertices" offset="0"/>
        <input semantic="TEXCOORD" source="#uvs" offset="1"/>
        <p>0 3 2 1 1 2 0 3 3 0 2 1</p></triangles>"""
    limb = saved("limb.dae", LIMB.replace("</triangles>", "</triangles>" + back))
    assert front(limb).color[10, 20, :3].tolist() == [0, 255, 0]
    assert front(limb, "back").color[10, 20, :3].tolist() == [0, 0, 255]


def test_fbx_keeps_its_coordinates_and_is_no_metal():
    sign = saved("sign.fbx", SIGN)
    assert_array_equal(sign.info.bounds, [[10, 0, 0], [12, 0, 2]])
    twin = rastrum.Scene(up_axis="z")
    twin.add(sign, material=rastrum.Material(color=(1, 0, 0), shading="pbr"))
    camera = Camera(eye=(12, -5, 3), target=(11, 0, 1))
    pictures = [each.render((40, 40), camera, background="#000", samples=1).color
                for each in (sign, twin)]
    assert pictures[0][20, 20, 0] > 100
    assert_array_equal(*pictures)


def test_a_texture_is_beside_the_file_or_inside_it():
    beside = front(saved("sign.fbx", with_texture())).color
    assert beside[10, 20, :3].tolist() == [0, 255, 0]
    content = f'Content: , "{base64.b64encode(Path("paint.png").read_bytes()).decode()}"'
    assert_array_equal(front(rastrum.load(with_texture(content).encode())).color, beside)


def test_a_map_of_opacity_cuts_holes():
    ids = front(saved("sign.fbx", with_texture(target="TransparentColor")), ids=True).ids
    assert (ids[10, 20], ids[30, 20]) == (1, 0)


def test_a_texture_that_cannot_be_had_leaves_the_colour():
    saved("sign.fbx", with_texture().replace("C:\\\\art\\\\", "../"))
    Path("inner").mkdir()
    Path("sign.fbx").rename("inner/sign.fbx")
    with pytest.warns(rastrum.RastrumWarning, match="outside the input's folder"):
        sign = rastrum.load("inner/sign.fbx", confined=True)
    assert front(sign).color[20, 20, :3].tolist() == [255, 0, 0]


def test_3ds_has_z_up():
    def chunk(kind, *parts):
        body = b"".join(parts)
        return struct.pack("<HI", kind, 6 + len(body)) + body

    mesh = chunk(0x4100, chunk(0x4110, struct.pack("<H9f", 3, 0, 0, 0, 2, 0, 0, 0, 0, 3)),
                 chunk(0x4120, struct.pack("<5H", 1, 0, 1, 2, 0)))
    model = rastrum.load(chunk(0x4D4D, chunk(0x3D3D, chunk(0x4000, b"wall\0", mesh))))
    assert_array_equal(model.info.bounds, [[0, 0, 0], [2, 0, 3]])
    assert_allclose(front(model).view[1, :3], (0, 0, 1), atol=1e-9)


@pytest.mark.parametrize("encoding, newline", [("ascii", "\n"), ("utf-8-sig", "\r\n"),
                                               ("utf-16", "\r")])
def test_off_with_colours_and_a_concave_face(encoding, newline):
    points = "".join(f"{x} {y} 0 0 255 0 255\n" for x, y in [(2, 0), (1, 2), (0, 0), (1, 1)])
    text = f"COFF\n4 1 0\n{points}4 0 1 2 3\n".replace("\n", newline)
    frame = front(rastrum.load(text.encode(encoding)), ids=True)
    assert (frame.color[12, 20].tolist(), frame.ids[30, 20]) == ([0, 255, 0, 255], 0)


@pytest.mark.parametrize("name, text, cause", [
    ("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 7\n", "index is out of range"),
    ("a.off", "OFF\n3 2 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "number of faces"),
    ("a.off", "OFF\n2000000000 1 0\n0 0 0\n", "more memory"),
    ("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n12" + " 0 1 2" * 4, "more than 9"),
    ("a.dae", LIMB[:2000], "Assimp cannot read it"),
    ("a.fbx", SIGN.replace("7400", "6100"), "old format"),
], ids=["index", "count", "size", "corners", "cut short", "version"])
def test_a_bad_file_is_refused_with_its_cause(name, text, cause):
    with pytest.raises(rastrum.Error, match=f"^{name}: .*{cause}"):
        saved(name, text)
