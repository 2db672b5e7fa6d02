"""`rules` is a common name. If another module has taken it, the user hears so, not of a missing submodule."""

import os
from importlib.util import find_spec


def require_our_rules() -> None:
    spec = find_spec("rules")
    folders = (spec and spec.submodule_search_locations) or ()
    if not any(os.path.exists(os.path.join(folder, "otc_memo.py")) for folder in folders):
        raise ImportError(
            f"Plaza Core has a package named 'rules', but Python finds another one first: {spec and spec.origin}. "
            "Rename that file or folder; if it belongs to a library such as django-rules, "
            "install Plaza Core in an environment of its own."
        )
