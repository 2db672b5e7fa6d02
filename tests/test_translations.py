"""Every declared text stands in every catalogue, with the same arguments, and nothing else does."""

import importlib
import pkgutil

import pytest
from babel.messages.pofile import read_po

import messages_catalog
import plaza_core
import rules
from messages_catalog.formats import FORMATS
from messages_catalog.wording import DECLARED, LOCALE_FOLDER, arguments_of

for package in (messages_catalog, rules, plaza_core):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        if not module.name.endswith(("__main__", ".env")):
            importlib.import_module(module.name)

DOMAINS = sorted({text.domain for text in DECLARED} | {path.stem for path in LOCALE_FOLDER.rglob("*.po")})


@pytest.mark.parametrize("lang", ["ru", "uk"])
@pytest.mark.parametrize("domain", DOMAINS)
def test_catalogue_matches_the_declared_texts(domain, lang):
    with open(LOCALE_FOLDER / lang / "LC_MESSAGES" / f"{domain}.po", "rb") as file:
        translated = {(entry.context, entry.id): entry.string for entry in read_po(file) if entry.id}
    texts = [text for text in DECLARED if text.domain == domain]
    assert set(translated) == {(text.context, text.english) for text in texts}
    for text in texts:
        translation = translated[text.context, text.english]
        assert translation
        assert text.template(lang) == translation
        assert arguments_of(translation) == arguments_of(text.english), text.english
        assert set(arguments_of(text.english).values()) <= set(FORMATS), text.english
