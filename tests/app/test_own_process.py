import subprocess
import sys

SCRIPT = """
import gc, sys
from drawbar.runtime import own_process as own
own.take_over_process()
with own.loading_for_good(), own.without_all_of_vtk():
    import vtk
print(hasattr(vtk, "vtkPoints"), "vtk" in sys.modules, gc.isenabled())
"""


def test_loading_leaves_no_stand_in_for_vtk_and_the_collector_running():
    assert subprocess.check_output([sys.executable, "-c", SCRIPT], text=True).split() == ["False", "False", "True"]


def test_the_kernel_is_loaded_without_all_of_vtk():
    script = (
        "import sys; from drawbar.runtime import kernel, own_process; own_process.take_over_process(); "
        "kernel.load_kernel(); print('cadquery' in sys.modules, 'vtk' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "True False\n"
