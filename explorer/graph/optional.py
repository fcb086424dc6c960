"""Imports a library that may not be installed, and tells one that is missing from one that is broken."""

from importlib import import_module
from types import ModuleType


def import_if_installed(module: str) -> ModuleType | None:
    """The module, or None if its package is not installed. If it is there but cannot load, `ImportError` says why."""
    package = module.partition(".")[0]
    try:
        import_module(package)
        return import_module(module)
    except MemoryError:
        raise
    # A library built for another NumPy may raise ValueError or AttributeError as well as ImportError.
    except Exception as error:
        if isinstance(error, ModuleNotFoundError) and error.name == package:
            return None
        cause = " ".join(str(error).split()).rstrip(".")
        raise ImportError(
            f"{package} is installed, but cannot be imported ({type(error).__name__}: {cause}). It may not fit the "
            f"versions of other packages. Try: pip install --upgrade {package}"
        ) from error
