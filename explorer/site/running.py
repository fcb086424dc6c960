"""Reads a notebook, and runs it in a kernel of its own, for the site or for static slides."""

import os
import signal
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpec
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbclient.util import run_sync
from traitlets import Type

from explorer.site import extension
from explorer.site.kernel_client import RecheckingClient
from explorer.widgets.outputs import WIDGET

HELD_OUTPUTS = "held_outputs"  # in the metadata of a widget's output


class _ThisPython(AsyncKernelManager):
    """Starts this very Python, with the site's extension. The kernel named python3 may be another environment's."""

    client_factory: Any = Type(RecheckingClient)

    @property
    def kernel_spec(self) -> KernelSpec:
        launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        return KernelSpec(argv=[*launch, f"--ext={extension.__name__}"], language="python")


def read_notebook(path: Path, check: Callable[[Any], object] = nbformat.validate) -> Any:
    """The notebook in a file. If it cannot be read, or `check` raises on it, a ValueError says so in one line."""
    try:
        notebook = nbformat.read(path, 4)
        check(notebook)
    # For JSON that is no notebook, nbformat raises whatever its first look at it happens to.
    except (ValueError, nbformat.ValidationError, AttributeError, TypeError, KeyError) as error:
        cause = str(error).partition("\n")[0][:200]
        raise ValueError(f"{path} is not a Jupyter notebook: {cause}") from None
    return notebook


def run_notebook(path: Path, *extensions: str) -> Any:
    """The notebook with the outputs that a page without Python needs. Its kernel also loads `extensions`."""
    return executed(read_notebook(path), path, *extensions)


def executed(notebook: Any, path: Path, *extensions: str) -> Any:
    """Runs the notebook and returns it. As in Jupyter, it runs in the folder of `path`, and finds the files there."""
    if not any(cell.cell_type == "code" for cell in notebook.cells):
        return notebook
    # In the main thread, nbclient would take over Ctrl + C and then fail with an error of its own.
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as worker:
        client = NotebookClient(notebook, kernel_manager_class=_ThisPython, coalesce_streams=True)
        client.extra_arguments = [f"--ext={name}" for name in extensions]
        if os.name == "posix":
            # Sockets in a private folder, in place of open ports.
            client.config.KernelManager.update(transport="ipc", ip=os.path.join(folder, "kernel"))
        running = worker.submit(client.execute, cwd=path.resolve().parent)
        try:
            # On Windows, Ctrl + C does not end a wait that has no time limit.
            while wait([running], timeout=0.1).not_done:
                pass
            running.result()
        except KeyboardInterrupt:
            # With no cell left and no kernel, the worker ends. A cell may be just starting, so once is not enough.
            notebook.cells.clear()
            while wait([running], timeout=0.1).not_done:
                if client.code_cells_executed and isinstance(manager := client.km, _ThisPython):
                    with suppress(RuntimeError):  # the kernel is gone already
                        run_sync(manager.signal_kernel)(signal.SIGTERM)
            raise
        except CellExecutionError as error:
            raise ValueError(f"{path.name} stopped with {error.ename}: {error.evalue}") from None
        except DeadKernelError:
            raise ValueError(f"The kernel died while it ran {path.name}.") from None
    _note_held_outputs(notebook, client.widget_state)
    return notebook


def _note_held_outputs(notebook: Any, widgets: dict[str, dict[str, Any]]) -> None:
    """Copies what each widget's `Output` areas show into its output's metadata. `widgets` has their states, by id."""

    def held_by(model: str) -> list[Any]:
        state = widgets.get(model.removeprefix("IPY_MODEL_"), {})
        if state.get("_model_name") == "OutputModel":
            return list(state.get("outputs", ()))
        is_box = state.get("_model_module") == "@jupyter-widgets/controls"
        return [output for child in state.get("children", ()) if is_box for output in held_by(child)]

    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if view := output.get("data", {}).get(WIDGET):
                output.metadata[HELD_OUTPUTS] = held_by(view["model_id"])
