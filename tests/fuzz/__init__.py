"""Harnesses for atheris, which is no dependency of the project. docs/spb.md says how to run them."""
