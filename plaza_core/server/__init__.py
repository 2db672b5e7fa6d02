"""`plaza serve`: the engine over HTTP. Nothing is imported here, so that `plaza --help` loads no web library."""
