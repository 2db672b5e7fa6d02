"""`plaza catalog`: the venue's own reply texts, laid over ours."""

import typer

app = typer.Typer(no_args_is_help=True)
app.callback(help="Use the exact reply texts of your copy of the venue's manual.")(lambda: None)
