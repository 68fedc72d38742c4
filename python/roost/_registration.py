"""Makes the environment known to Gymnasium, without paying for its import where nobody uses it."""

import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


def _register(gymnasium: Any) -> None:
    gymnasium.register(
        "roost/ScienceBirds-v0",
        entry_point="roost.env:ScienceBirdsEnv",
        vector_entry_point="roost.env:ScienceBirdsVectorEnv",
    )


class _AfterImport:
    """Waits among the finders of modules until Gymnasium is imported."""

    searching = False

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name != "gymnasium" or self.searching:
            return None
        self.searching = True
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.searching = False
        if spec is None or spec.loader is None:
            return None
        execute = spec.loader.exec_module

        def execute_and_register(module: ModuleType) -> None:
            execute(module)
            if module.__name__ == name:
                _register(module)

        spec.loader.exec_module = execute_and_register  # type: ignore[method-assign]
        return spec


def register_with_gymnasium() -> None:
    if hasattr(sys.modules.get("gymnasium"), "register"):
        _register(sys.modules["gymnasium"])
    else:
        sys.meta_path.insert(0, _AfterImport())
