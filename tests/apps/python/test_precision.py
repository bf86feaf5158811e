"""Files and golden checks keep every bit of an array, or say that they cannot."""
from pathlib import Path

import numpy as np
import pytest
from conftest import FACES, FRONT, HOUSE, SQUARE, UNLIT, at, command
from numpy.testing import assert_array_equal

import rastrum
from rastrum import GoldenMismatch, assert_golden, load_image, save_image

pytestmark = pytest.mark.filterwarnings("error")

RAMP = np.arange(12).reshape(3, 4)
COLORS = np.random.default_rng(1).uniform(size=(3, 4, 3))


@pytest.fixture(name="approve")
def approving(monkeypatch):
    def approve(image, path):
        with monkeypatch.context() as patch:
            patch.setenv("RASTRUM_UPDATE_GOLDEN", "1")
            assert_golden(image, path)

    return approve


@pytest.mark.parametrize("name, values, step", [
    ("a.png", (RAMP + 1200).astype(np.uint16), 1),
    ("a.png", (RAMP + 1200).astype(">u2"), 200),
    ("a.png", (COLORS * 60000).astype(np.uint16), 1),
    ("a.png", RAMP.astype(np.uint32), 1),
    ("a.png", RAMP.astype(np.uint32) * 300, 300),
    ("a.npy", RAMP.astype(np.uint32) + 2**31, 1),
    ("a.npy", RAMP - 2**60, 1),
    ("a.NPY", np.asfortranarray(COLORS), 2**-40),
    ("a.npy", np.float32([[np.nan, np.inf, 0.5]]), 2**-20),
    ("a.pfm", (RAMP / 16).astype(np.float32), 2**-20),
])
def test_the_least_difference_fails(name, values, step, approve):
    approve(values, name)
    assert_golden(values, name)
    changed = values.copy()
    changed[-1, -1] += step
    with pytest.raises(GoldenMismatch, match=r"a\.actual\."):
        assert_golden(changed, name, tolerance=step * 0.9)
    assert_golden(changed, name, tolerance=step)
    assert_golden(changed, name, max_pixels=1)


@pytest.mark.parametrize("name, values", [
    ("a.npy", COLORS), ("a.npy", RAMP.astype(np.int16) - 5), ("a.npy", COLORS.astype(np.float16)),
    ("a.pfm", COLORS.astype(np.float32) - 7), ("a.pfm", RAMP.astype(np.float32).T),
    ("a.png", np.arange(48, dtype=np.uint16).reshape(3, 4, 4) * 1001),
])
def test_an_array_comes_back_as_it_was(name, values):
    save_image(name, values)
    assert_array_equal(load_image(name), values, strict=True)


def test_files_agree_with_numpy_and_the_command():
    np.save("theirs.npy", np.asfortranarray(COLORS, ">f8"))
    assert_array_equal(load_image("theirs.npy"), COLORS, strict=True)
    frame = rastrum.load(HOUSE).render((32, 24), depth=True, ids=True)
    save_image("ids.npy", frame.ids)
    assert_array_equal(np.load("ids.npy"), frame.ids, strict=True)
    for name in "depth.pfm", "depth.png":
        command(HOUSE, "--size", "32x24", "-o", "color.png", "--depth", name)
    assert_golden(frame.depth, "depth.pfm")
    millimetres = np.floor(frame.depth.astype(float) * 1000 + 0.5).astype(np.uint16)
    assert_golden(millimetres, "depth.png")
    assert_array_equal(load_image("depth.png")[..., 0], millimetres, strict=True)


def test_an_8_bit_reference_cannot_vouch_for_16_bits(approve):
    save_image("old.png", [[5]])  # 1200 and 1400 both round to this
    assert_golden(np.uint16([[5 * 257]]), "old.png")
    for depth in 5, 1200, 1400:
        with pytest.raises(GoldenMismatch):
            assert_golden(np.uint16([[depth]]), "old.png")
    approve(np.uint16([[5]]), "old.png")
    assert_golden(np.uint16([[5]]), "old.png")


def test_small_ids_are_not_scaled_to_a_16_bit_reference():
    save_image("ids.png", np.uint32([[257, 514]]))
    with pytest.raises(GoldenMismatch):
        assert_golden(np.uint32([[1, 2]]), "ids.png")


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
def test_float_colors_are_rounded_to_the_reference(dtype):
    white = np.iinfo(dtype).max
    save_image("a.png", np.rint(COLORS * white).astype(dtype))
    assert_golden(COLORS, "a.png")
    darker = np.clip(COLORS - 2.2 / 255, 0, 1)
    for too_little, enough in (1, 3), (0.005, 0.012):
        with pytest.raises(GoldenMismatch):
            assert_golden(darker, "a.png", tolerance=too_little)
        assert_golden(darker, "a.png", tolerance=enough)


def test_one_channel_of_floats_is_not_rounded_in_silence():
    save_image("a.png", np.float32(RAMP / 255))
    assert_array_equal(load_image("a.png")[..., 0], RAMP)
    for use in (lambda depth: save_image("b.png", depth),
                lambda depth: assert_golden(depth, "a.png")):
        with pytest.warns(rastrum.RastrumWarning, match="rounded to 8 bits"):
            use(RAMP / 255 + 0.001)


@pytest.mark.parametrize("name, values, message", [
    ("a.png", RAMP * 1.5, "npy or .pfm file holds any floats"),
    ("a.png", np.uint32([[70000]]), "not the 70000"),
    ("a.png", [[-1]], "from 0 to 255"),
    ("a.pfm", COLORS, "32-bit floats"),
    ("a.pfm", np.uint32([[2**24 + 1]]), "32-bit floats"),
    ("a.npy", np.zeros((2, 2, 65)), "64 channels"),
    ("a.npy", np.zeros((2, 0)), "each side"),
])
def test_what_a_format_cannot_hold_is_refused(name, values, message, approve):
    for write in lambda: save_image(name, values), lambda: approve(values, name):
        with pytest.raises(ValueError, match=message):
            write()
    assert not Path(name).exists()


def test_a_16_bit_file_is_still_an_8_bit_texture():
    save_image("a.png", np.uint16([[0x12ff]]))
    assert load_image("a.png", as_uint8=True).tolist() == [[[0x12, 0x12, 0x12, 255]]]
    mesh = rastrum.Mesh(SQUARE, FACES, uvs=np.zeros((4, 2)), texture="a.png", material=UNLIT)
    assert at(mesh.render(camera=FRONT).color, 0, 0) == [0x12, 0x12, 0x12, 255]
