"""What many kept models cost in memory and threads, and what sharing costs loops in time.

    python3 tests/bench/python_memory.py [--against FOLDER]

Each case runs in a process of its own. FOLDER holds another build of the package, which then runs
each case too. Memory is read from /proc, so this needs Linux.
"""
from __future__ import annotations

import argparse
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import rastrum

TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"


def cubes_drawn_once() -> object:
    cubes = []
    for _ in range(1000):
        cubes.append(rastrum.Shape("cube"))
        cubes[-1].render()
    return cubes


def tiny_models_loaded() -> object:
    return [rastrum.load(TRIANGLE) for _ in range(10000)]


def one_scene_loop() -> object:
    torus = rastrum.Shape("torus")
    for _ in range(3000):
        torus.render((128, 128))
    return torus


def four_sizes_loop() -> object:
    shapes = {side: rastrum.Shape("torus") for side in (100, 200, 400, 800)}
    for _ in range(100):
        for side, shape in shapes.items():
            shape.render((side, side), depth=True)
    return shapes


def python_threads_loop() -> object:
    def loop(shape: rastrum.Model) -> None:
        for _ in range(200):
            shape.render((640, 480), threads=1)

    shapes = [rastrum.Shape("torus") for _ in range(4)]
    with ThreadPoolExecutor(len(shapes)) as pool:
        list(pool.map(loop, shapes))
    return shapes


CASES = {case.__name__: case for case in (
    cubes_drawn_once, tiny_models_loaded, one_scene_loop, four_sizes_loop, python_threads_loop)}


def measure(name: str) -> None:
    wall, cpu = time.perf_counter(), time.process_time()
    kept = CASES[name]()
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    resident, mapped = (int(status[key].split()[0]) // 1024 for key in ("VmHWM", "VmPeak"))
    print(f"peak {resident:5} MB  address space {mapped:6} MB  threads {int(status['Threads']):3}  "
          f"{wall:6.2f} s  CPU {cpu:6.2f} s")
    del kept


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="FOLDER")
    parser.add_argument("--case", choices=CASES, help="only this one, in this process")
    given = parser.parse_args()
    if given.case:
        measure(given.case)
        return
    builds = {"this": dict(os.environ)}
    if given.against:
        builds["other"] = dict(os.environ, PYTHONPATH=given.against)
    for name in CASES:
        for label, environment in builds.items():
            print(f"{name:20} {label:6}", end="", flush=True)
            subprocess.run([sys.executable, __file__, "--case", name], env=environment, check=True)


if __name__ == "__main__":
    main()
