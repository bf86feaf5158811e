"""Scenes share a few contexts and renderers, and no frame can tell."""
import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from conftest import ARM, HOUSE, ROOT
from numpy.testing import assert_array_equal

import rastrum
from rastrum import Light, Shape, _native, _pool


def empty_pool():
    _pool.idle_contexts.clear()
    _pool.idle_renderers.clear()


@pytest.fixture(name="made")
def count_what_is_made(monkeypatch):
    """Starts from an empty pool."""
    empty_pool()
    counts = {"context": 0, "renderer": 0}
    call = _native.call

    def counting(name, *arguments):
        kind = name.removeprefix("rstpy_create_")
        if kind in counts:
            counts[kind] += 1
        call(name, *arguments)

    monkeypatch.setattr(_native, "call", counting)
    return counts


def test_kept_models_share_one_context_and_one_renderer(made):
    models = [make() for make in (lambda: Shape("cube"), lambda: rastrum.load(ARM)) * 50]
    for model in models:
        model.render((8, 8))
    rastrum.Environment()
    assert made == {"context": 1, "renderer": 1}


def test_a_few_scenes_in_a_loop_keep_a_renderer_each(made):
    shapes = [Shape("cube") for _ in range(3)]
    used = []
    for _ in range(5):
        for shape in shapes:
            shape.render((8, 8))
            used.append(id(_pool.idle_renderers[-1]))
        Shape("cone").render((8, 8))
    assert used[-3:] == used[-6:-3] and len(set(used[-3:])) == 3
    assert made == {"context": 1, "renderer": 4}


def test_the_pool_is_bounded(made):
    shapes = [Shape("cube") for _ in range(40)]
    for shape in shapes * 3:
        shape.render((8, 8))
    assert made["renderer"] == _pool.MOST_IDLE
    with ExitStack() as all_at_once:
        for shape in shapes:
            all_at_once.enter_context(_pool.borrow_context(1))
            all_at_once.enter_context(_pool.borrow_renderer(shape, True))
    assert len(_pool.idle_contexts) == len(_pool.idle_renderers) == _pool.MOST_IDLE
    del shapes, shape
    assert len(_pool.idle_renderers) == 1


def test_a_large_frame_s_memory_goes_with_its_scene(made):
    Shape("cube").render((4096, 1025), samples=1)
    assert made["renderer"] == 1 and not _pool.idle_renderers


def test_a_frame_owes_nothing_to_the_scene_before_it(made):
    def lit_by(light):
        model = rastrum.load(HOUSE)
        model.set_lights([light])
        return model

    jobs = [(lambda path=path: rastrum.load(path), {})
            for path in sorted((ROOT / "assets/scenes").glob("*.json"))]
    jobs += [(lambda: lit_by(Light(position=(3, 5, 4), shadow=True)), dict(depth=True)),
             (lambda: lit_by(Light((-1, -2, -1), shadow=True)), dict(normals=True, ground=True)),
             (lambda: Shape("torus"), dict(occlusion=True, shading="pbr", skybox=True)),
             (rastrum.Scene, dict(ground=True))]

    def draw(make, options):
        frame = make().render((64, 48), ids=True, **options)
        return frame.color.tobytes(), frame.ids.tobytes()

    shared = [draw(*job) for job in jobs + jobs[::-1]]
    assert made["renderer"] == 1
    alone = [empty_pool() or draw(*job) for job in jobs]
    assert shared == alone + alone[::-1]


def test_two_threads_are_in_frames_at_once(made, monkeypatch):
    both, call = threading.Barrier(2, timeout=60), _native.call

    def meeting(name, *arguments):
        if name == "rstpy_draw":
            both.wait()
        call(name, *arguments)

    monkeypatch.setattr(_native, "call", meeting)
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(lambda _: Shape("cube").render((32, 32)).color, range(2))
    assert_array_equal(one, other)
    assert len(_pool.idle_contexts) == 2


def threads_started(steps):
    """By each step in turn, which is the CPUs to allow and the `threads` to draw with."""
    def running():
        return set(os.listdir("/proc/self/task"))

    counts = []
    for cpus, threads in steps:
        os.sched_setaffinity(0, cpus)
        before = running()
        Shape("cube").render((256, 256), threads=threads)
        counts.append(len(running() - before))
    return counts


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="counts threads through /proc")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_threads_and_affinity_keep_their_meaning_in_a_forked_worker():
    every = os.sched_getaffinity(0)
    one = {min(every)}
    Shape("cube").render((8, 8), threads=3)
    steps = [(every, 1), (every, 3), (every, 3), (every, 5), (one, 0), (one, 3)]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert not _pool.idle_contexts
        counts = pool.apply_async(threads_started, [steps]).get(timeout=120)
    assert counts == [0, 2, 0, 4, 0, 0 if one == every else 2]


def test_loading_makes_do_without_threads(made, monkeypatch):
    call = _native.call

    def refusing(name, *arguments):
        if name == "rstpy_create_context" and arguments[0] != 1:
            raise rastrum.FileError("the system allowed only 1 of 2 threads")
        call(name, *arguments)

    monkeypatch.setattr(_native, "call", refusing)
    assert rastrum.load(HOUSE).render((8, 8), ids=True, threads=1).ids.any()
    assert made["context"] == 1


def test_the_build_folder_has_no_links():
    folder = os.path.join(os.environ["RASTRUM_BUILD_DIR"], "python/rastrum")
    assert {entry.is_symlink() for entry in os.scandir(folder)} == {False}
