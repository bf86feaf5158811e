"""How much Python adds to the library's time for a frame.

    python3 tests/bench/python_overhead.py MODEL [--threads N] [--views N]

Each view is drawn by `render`, arrays and all, and then again by the library alone. The
times are medians of the wall clock, or with --cpu of the process's CPU time.
"""
from __future__ import annotations

import argparse
import statistics
import time
from typing import Callable

import numpy as np

import rastrum
from rastrum import _native, _pool

SIZE = (640, 480)


def measure(model: rastrum.Model, cameras: list[rastrum.Camera], data: bool, threads: int,
            clock: Callable[[], float]) -> tuple[float, float]:
    in_c, in_python = [], []
    for camera in cameras:
        start = clock()
        frame = model.render(SIZE, camera, depth=data, ids=data, normals=data, threads=threads)
        middle = clock()
        _native.call("rstpy_draw_again", _pool.idle_renderers[-1])
        in_c.append(clock() - middle)
        in_python.append(middle - start)
        assert frame.size == SIZE
    return 1000 * statistics.median(in_c), 1000 * statistics.median(in_python)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--views", type=int, default=200)
    parser.add_argument("--cpu", action="store_true")
    given = parser.parse_args()
    model = rastrum.load_model(given.model)
    fitted = (model.render(SIZE, rastrum.Camera(orbit=(yaw, 20)), samples=1)
              for yaw in np.linspace(0, 360, given.views, endpoint=False))
    cameras = [rastrum.Camera.opencv(frame.K, frame.world_to_camera) for frame in fitted]
    clock = time.process_time if given.cpu else time.perf_counter
    for data, label in (True, "colour, depth, ids, normals"), (False, "colour"):
        c, python = measure(model, cameras, data, given.threads, clock)
        print(f"{label:28} C {c:.2f} ms  Python {python:.2f} ms  {python / c - 1:+.1%}")


if __name__ == "__main__":
    main()
