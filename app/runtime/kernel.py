"""Loads the CAD library, even on a Linux that has no graphics libraries."""

import ctypes
import platform
import re
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from drawbar.calc.inputs import InputError
from drawbar.runtime.interrupts import ctrl_c_held
from drawbar.runtime.own_process import loading_for_good, without_all_of_vtk
from drawbar.runtime.stand_in import PROCESSORS, load_stand_in

UNUSED_LIBRARIES = {"libGL.so.1": rb"gl[A-Z]\w+", "libX11.so.6": rb"X[A-Z][a-z]\w+", "libexpat.so.1": rb"XML_\w+"}
"""What the kernel is linked against but Drawbar never calls, and how the functions of each are named."""

_THEIR_USERS = ("libTKOpenGl*", "libTKService*", "libfontconfig*")


def load_kernel() -> None:
    try:
        with ctrl_c_held(), loading_for_good():
            stand_in_for_missing_libraries()
            with without_all_of_vtk():
                import_module("OCP.IVtkOCC")
                import_module("OCP.IVtkVTK")
            import_module("cadquery")
    except ImportError as error:
        cure = (
            "On Debian or Ubuntu run `sudo apt-get install libgl1 libx11-6 libexpat1`; no display is needed."
            if "shared object" in str(error) or "undefined symbol" in str(error)
            else "Install Drawbar again in a new virtual environment."
        )
        raise InputError(f"the CAD library cannot be loaded: {error}. {cure}") from error


def stand_in_for_missing_libraries() -> None:
    """Call before importing cadquery. Where the system has the real libraries, this does nothing."""
    if sys.platform != "linux" or platform.machine() not in PROCESSORS:
        return
    missing = [name for name in UNUSED_LIBRARIES if not available(name)]
    if missing and (kernel := find_spec("OCP")) and kernel.origin:
        bundled = Path(kernel.origin).parent.parent / "cadquery_ocp.libs"
        users = b"".join(each.read_bytes() for pattern in _THEIR_USERS for each in bundled.glob(pattern))
        for name in missing:
            functions = {each.decode() for each in re.findall(b"(" + UNUSED_LIBRARIES[name] + b")\0", users)}
            with suppress(OSError):  # The import then fails, and says what to install.
                load_stand_in(name, sorted(functions))


def available(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
