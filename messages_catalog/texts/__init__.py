"""Texts for people other than replies, one module and one gettext domain for each area."""
