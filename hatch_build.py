"""Builds the kernel while jcky is installed. If that fails, jcky is installed without it.

With JCKY_REQUIRE_KERNEL=1, as for wheels that others will install, the whole build fails instead.
"""

import os
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).resolve().parent
SOURCES = SimpleNamespace(**runpy.run_path(str(ROOT / "jcky" / "kernel" / "sources.py")))
JOBS = os.cpu_count() or 1

# For the ordinary modules. Their annotations are for mypy, and their C types are in `.pxd` files.
# Indexes and None are checked, so that a mistake raises an error as it does in Python.
DIRECTIVES = "language_level=3,annotation_typing=False,nonecheck=True"


class KernelHook(BuildHookInterface):
    """The step of Hatch's build that adds the compiled kernel."""

    def initialize(self, version, build_data):
        """Compile the kernel, and put it in the wheel or, if that is editable, in the source."""
        self._folder = tempfile.TemporaryDirectory()
        try:
            built = compile_kernel(Path(self._folder.name))
        except Exception as error:  # each compiler fails in its own way
            if os.environ.get("JCKY_REQUIRE_KERNEL", "") not in ("", "0"):
                message = f"JCKY_REQUIRE_KERNEL is set, and the kernel cannot be built: {error}"
                raise RuntimeError(message) from error
            self.app.display_warning(f"jcky will run as pure Python, which is slower: {error}")
            return
        if version == "editable":
            copy_into_source(built)
        else:
            for name, path in built.items():
                build_data["force_include"][str(path)] = f"jcky/kernel/built/{name}"
            build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version, build_data, artifact_path):
        """Remove the folder in which the kernel was compiled."""
        self._folder.cleanup()


def compile_kernel(folder):
    """Build the kernel in the folder. Return its files, by the names that they are to have."""
    modules = [SOURCES.NATIVE, *typed_modules()]
    record = folder / SOURCES.RECORD
    record.write_text("\n".join([SOURCES.checksum(modules), *modules]), "ascii")
    # One small module goes first, so that a machine with no compiler is soon found out.
    smallest = min(modules[1:], key=lambda module: os.path.getsize(SOURCES.source_of(module)))
    built = compile_modules([smallest], folder)
    built |= compile_modules([module for module in modules if module != smallest], folder)
    return built | {record.name: record}


def typed_modules():
    """Return the names of the modules that have a `.pxd` file."""
    paths = (path.relative_to(ROOT).with_suffix("") for path in ROOT.glob("jcky/**/*.pxd"))
    return sorted(".".join(path.parts) for path in paths)


def compile_modules(modules, folder):
    """Translate the modules to C and compile them. Return their files, by name."""
    from setuptools import Distribution, Extension

    with ThreadPoolExecutor(JOBS) as pool:
        sources = list(pool.map(lambda module: translate(module, folder), modules))
    extensions = [
        Extension(module, [source], extra_compile_args=compiler_options(module))
        for module, source in zip(modules, sources, strict=True)
    ]
    command = Distribution({"ext_modules": extensions}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = str(folder)
    command.parallel = JOBS
    command.ensure_finalized()
    command.run()
    return {module + SOURCES.SUFFIX: Path(command.get_ext_fullpath(module)) for module in modules}


def translate(module, folder):
    """Run Cython on a module, and return the path of its C file."""
    target = str(folder / f"{module}.c")
    source = os.path.relpath(SOURCES.source_of(module), ROOT)  # tracebacks show this path
    options = [] if module == SOURCES.NATIVE else ["-X", DIRECTIVES]
    command = [sys.executable, "-m", "cython", *options, "-I", ".", "-o", target, source]
    if subprocess.run(command, cwd=ROOT, check=False).returncode:
        raise RuntimeError(f"Cython cannot translate {module}.")
    return target


def compiler_options(module):
    """Return the options of the C compiler for a module."""
    if sys.platform == "win32":
        return []
    options = ["-g0", "-ffp-contract=off"]  # a fused multiply-add rounds otherwise than Python
    if re.search(r"(^| )-O", os.environ.get("CFLAGS", "")):
        return options
    # The ordinary modules mostly call Python's own functions, so more would only slow the build.
    return ["-O3" if module == SOURCES.NATIVE else "-O1", *options]


def copy_into_source(built):
    """Put the built files where a checkout's jcky finds them."""
    folder = Path(SOURCES.BUILT)
    folder.mkdir(exist_ok=True)
    for name, path in built.items():
        (folder / name).unlink(missing_ok=True)  # a running process may have it mapped
        shutil.copy(path, folder / name)
