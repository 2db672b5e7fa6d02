import zipfile
from gettext import GNUTranslations
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from messages_catalog.codes import codes_of

ROOT = Path(__file__).parents[2]


def test_the_wheel_holds_every_catalogue_compiled_and_no_source(tmp_path):
    (built,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    sources = [path.relative_to(ROOT) for path in (ROOT / "messages_catalog").rglob("*.po")]
    with zipfile.ZipFile(built) as wheel:
        packed = [name for name in wheel.namelist() if name.startswith("messages_catalog/locale/")]
        assert sorted(packed) == sorted(path.with_suffix(".mo").as_posix() for path in sources)
        with wheel.open("messages_catalog/locale/uk/LC_MESSAGES/plaza.mo") as compiled:
            text = codes_of("plaza")[302].text
            assert GNUTranslations(compiled).gettext(text.english) == text.template("uk") != text.english
