"""Builds the kernel while jcky is installed. If that fails, jcky is installed without it.

With JCKY_REQUIRE_KERNEL=1, as for wheels that others will install, the whole build fails instead.
"""

import os
import runpy
import shutil
import sys
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

KERNEL = Path(__file__).parent / "jcky" / "kernel"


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
            (KERNEL / built.name).unlink(missing_ok=True)  # a running process may have it mapped
            shutil.copy(built, KERNEL)
        else:
            build_data["force_include"][str(built)] = f"jcky/kernel/{built.name}"
            build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version, build_data, artifact_path):
        """Remove the folder in which the kernel was compiled."""
        self._folder.cleanup()


def compile_kernel(folder):
    """Translate the kernel to C and compile it in the folder. Return the path of the module."""
    from Cython.Compiler import Main
    from setuptools import Distribution, Extension

    source = str(folder / "native.c")
    if Main.compile(str(KERNEL / "_native.pyx"), output_file=source).num_errors:
        raise RuntimeError("Cython cannot translate the kernel.")
    checksum = runpy.run_path(str(KERNEL / "sources.py"))["checksum"]()
    extension = Extension(
        "jcky.kernel._native",
        [source],
        define_macros=[("JCKY_CHECKSUM", f"{checksum}U")],
        # A fused multiply-add would round otherwise than Python does.
        extra_compile_args=[] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off"],
    )
    command = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = str(folder)
    command.ensure_finalized()
    command.run()
    return Path(command.get_ext_fullpath(extension.name))
