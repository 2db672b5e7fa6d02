"""A Hatch build hook that compiles every catalogue: reading a .po file takes far longer than reading its .mo."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def _compile(source: Path, target: Path) -> None:
    compiled = BytesIO()
    write_mo(compiled, read_po(BytesIO(source.read_bytes()), abort_invalid=True))
    target.parent.mkdir(parents=True, exist_ok=True)
    # A program that runs from this checkout must never read half a file.
    draft = target.with_suffix(".draft.mo")
    draft.write_bytes(compiled.getvalue())
    draft.replace(target)


class CompileCatalogues(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """An editable install reads the checkout, so it gets the files there. A wheel leaves the checkout alone."""
        self._scratch = TemporaryDirectory()
        for source in sorted(Path(self.root, "messages_catalog", "locale").rglob("*.po")):
            name = source.relative_to(self.root).with_suffix(".mo")
            if version == "editable":
                _compile(source, self.root / name)
            else:
                _compile(source, self._scratch.name / name)
                build_data["force_include"][str(self._scratch.name / name)] = name.as_posix()

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
