"""The one reader of users' files.

Bytes (`source`) become sheets of raw rows (`sheets`, and a module for each format). A sheet with a header that a
`Vocabulary` knows becomes a `Table` of typed rows. `trades`, `messages` and the reference data are vocabularies.
"""
