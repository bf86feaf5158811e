"""Builds the Python package in src/apps/python, and with CMake the library that it loads."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent
NEEDS = (
    "Rastrum needs a C compiler, CMake 3.21, make, libdeflate and stb. On Debian or Ubuntu: "
    "apt-get install gcc make cmake libdeflate-dev libstb-dev"
)


def version():
    header = (ROOT / "include/rastrum/base.h").read_text(encoding="utf-8")
    return ".".join(re.findall(r"#define RST_VERSION_\w+ (\d+)", header))


def job_count():
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(usable or 1)


class BuildWithCMake(build_ext):
    def get_ext_filename(self, name):
        return os.path.join(*name.split(".")) + ".so"

    def build_extension(self, extension):
        if not shutil.which("cmake"):
            raise CompileError(f"there is no cmake. {NEEDS}")
        folder = Path(self.build_temp).resolve()
        # The cache would remember libraries and tools that have since gone.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        source = ROOT / "src/apps/python"
        kind = os.environ.get("CMAKE_BUILD_TYPE") or "Release"
        if subprocess.call(["cmake", "-S", source, "-B", folder, f"-DCMAKE_BUILD_TYPE={kind}"]):
            raise CompileError(f"CMake failed, for the reason above. {NEEDS}")
        if subprocess.call(["cmake", "--build", folder, "--parallel", job_count()]):
            raise CompileError("the library did not compile, for the reason above")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python/rastrum/libnative.so", target)
        if (folder / "python/rastrum/opengl").is_dir():
            shutil.copytree(folder / "python/rastrum/opengl", target.parent / "opengl",
                            dirs_exist_ok=True)


class WheelForAnyPython(bdist_wheel):
    """The library is loaded with ctypes, so it depends on the platform alone."""

    def get_tag(self):
        return "py3", "none", super().get_tag()[2]


setup(
    version=version(),
    packages=["rastrum"],
    package_dir={"": "src/apps/python"},
    package_data={"rastrum": ["py.typed"]},
    include_package_data=False,
    ext_modules=[Extension("rastrum.libnative", sources=[])],
    cmdclass={"build_ext": BuildWithCMake, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": "build-python"}},
)
