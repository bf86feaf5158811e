"""Frames, golden pictures, threads and processes."""
import multiprocessing
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from conftest import HOUSE, scene_of
from numpy.testing import assert_array_equal

import rastrum

MODEL = rastrum.load(HOUSE)


def view(yaw, subject=MODEL):
    return subject.render((64, 48), rastrum.Camera(orbit=(yaw, 20)), depth=True, threads=2)


def test_a_frame_owns_its_arrays():
    model = rastrum.load(HOUSE)
    frame = view(0, model)
    view(90, model)
    del model
    assert_array_equal(frame.color, view(0).color)
    assert frame.color.flags.owndata and frame.depth.flags.writeable and frame.ids is None
    assert repr(frame) == "<rastrum.Frame 64x48: color, depth>"


def test_a_frame_shows_itself():
    frame = MODEL.render((64, 48), background="transparent")
    Path("shown.png").write_bytes(frame._repr_png_())
    assert_array_equal(rastrum.load_image("shown.png"), np.asarray(frame))
    assert frame.color[0, 0, 3] == 0


def test_golden_pictures(monkeypatch):
    frame = view(0)
    with pytest.raises(AssertionError, match="house.png"):
        rastrum.assert_golden(frame, "golden/house.png")
    monkeypatch.setenv("RASTRUM_UPDATE_GOLDEN", "1")
    rastrum.assert_golden(frame, "golden/house.png")
    monkeypatch.delenv("RASTRUM_UPDATE_GOLDEN")
    rastrum.assert_golden(frame.color[..., :3], "golden/house.png")
    frame.color[2, 5, 0] += 3
    with pytest.raises(AssertionError, match="house.diff.png"):
        rastrum.assert_golden(frame, "golden/house.png", tolerance=2)
    assert Path("house.actual.png").exists()
    for allowance in dict(tolerance=3), dict(max_pixels=1), dict(ignore=[(5, 2, 1, 1)]):
        rastrum.assert_golden(frame, "golden/house.png", **allowance)


def test_threads_share_a_scene_and_a_model():
    def both(yaw):
        return view(yaw).color, view(yaw, scene_of(MODEL)).color

    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(list(pool.map(both, range(40))), list(map(both, range(40))))


def test_another_thread_runs_during_a_frame():
    """No thread is made to yield, so the other can see `drawing` only if the GIL is released."""
    drawing, seen, done = [], threading.Event(), threading.Event()

    def watch():
        while not done.wait(0.0005):
            if drawing:
                seen.set()

    def note(frame, event, result):
        if frame.f_code is rastrum._native.call.__code__ and frame.f_locals["name"] == "rstpy_draw":
            drawing[:] = [True] if event != "return" else []

    watcher, interval = threading.Thread(target=watch), sys.getswitchinterval()
    sys.setswitchinterval(1000)
    watcher.start()
    sys.setprofile(note)
    try:
        assert any(MODEL.render((512, 512)) and seen.is_set() for _ in range(1000))
    finally:
        sys.setprofile(None)
        sys.setswitchinterval(interval)
        done.set()
        watcher.join()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_forking_while_another_thread_draws():
    expected = view(30).color
    done = threading.Event()

    def keep_drawing():
        while not done.is_set():
            view(70)

    thread = threading.Thread(target=keep_drawing)
    thread.start()
    try:
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            frames = pool.map_async(view, [30] * 8, chunksize=1).get(timeout=120)
    finally:
        done.set()
        thread.join()
    assert_array_equal([frame.color for frame in frames], [expected] * 8)


def test_a_texture_says_why_it_cannot_be_pickled():
    with pytest.raises(TypeError, match="before a fork"):
        pickle.dumps(rastrum.Texture([[0]]))
