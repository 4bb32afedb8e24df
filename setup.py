"""Has CMake build the extension modules. pyproject.toml says the rest."""

import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from setuptools import Distribution, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text()
    return str(re.findall(r"project\(fairk VERSION (\S+)", text)[0])


def cmake(*arguments: object) -> None:
    if shutil.which("cmake") is None:
        raise SystemExit("building fairk needs CMake; `./run wheel` installs all that it needs")
    generator = {"CMAKE_GENERATOR": "Ninja"} if shutil.which("ninja") else {}
    jobs = {"CMAKE_BUILD_PARALLEL_LEVEL": str(len(os.sched_getaffinity(0)))}
    subprocess.run(["cmake", *map(str, arguments)], check=True,
                   env={**generator, **jobs, **os.environ})


class BuildWithCMake(build_ext):
    def run(self) -> None:
        folder = Path(self.build_temp).resolve()
        options = ["-DFAIRK_PYTHON=ON", "-DFAIRK_NATIVE=OFF", "-DFAIRK_COMMAND=OFF",
                   f"-DPython_EXECUTABLE={sys.executable}"]
        if find_spec("pybind11"):
            options.append(f"-Dpybind11_DIR={import_module('pybind11').get_cmake_dir()}")
        cmake("-S", ROOT, "-B", folder, *options, *os.environ.get("FAIRK_CMAKE_ARGS", "").split())
        cmake("--build", folder, "--target", "fairk_python")
        package = Path(self.get_ext_fullpath("fairk._processor")).resolve().parent
        cmake("--install", folder, "--component", "python", "--strip", "--prefix", package.parent)


class WithNotice(Distribution):
    """Ships NOTICE. Old and new releases of setuptools accept no common key for that."""

    def parse_config_files(self, *arguments: object, **keywords: object) -> None:
        super().parse_config_files(*arguments, **keywords)
        self.metadata.license_files = ["NOTICE"]


setup(version=version(), ext_modules=[Extension("fairk._processor", [])], distclass=WithNotice,
      cmdclass={"build_ext": BuildWithCMake}, options={"build": {"build_base": "build/wheel"}})
