import sys
from importlib import import_module


def fuzz(module, check):
    """Runs `check` under atheris. Import the code under test inside it, so that it is loaded here, instrumented."""
    import atheris

    with atheris.instrument_imports(include=["plaza_core", "rules", "messages_catalog"]):
        import_module(module)
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
