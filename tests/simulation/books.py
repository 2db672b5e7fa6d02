"""The simulation's own copy of the tables, built from nothing but the journal's changes."""

from collections import defaultdict

OPEN = ("ACTIVE", "WAITING", "SUSPENDED", "CANCELLING")
_FINAL = ("DEL", "CXL", "ONE", "COB", "CON")


class Books:
    def __init__(self, tables):
        self.rows = {name: dict(rows) for name, rows in tables.items()}
        self.open_orders = {}
        # Open records by status, so that a rare status is picked as often as a common one.
        self._groups = {kind: defaultdict(dict) for kind in ("order", "classic", "trade", "own")}

    def apply(self, table, key, before, after):
        rows = self.rows[table]
        assert rows.get(key) == before, f"the journal says that {table} {key} was {before}, not {rows.get(key)}"
        if after is None:
            rows.pop(key, None)
        else:
            rows[key] = after
        if table in ("Quote", "Trade"):
            assert before or key == len(rows), f"{table} id {key} is out of turn"
            for group in self._groups_of(table, before) if before else ():
                del group[key]
            for group in self._groups_of(table, after):
                group[key] = after

    def _groups_of(self, table, row):
        groups = self._groups
        if table == "Quote":
            classic = [groups["classic"][row.issue_name]] if row.state == "ACTIVE" and not row.quote_order else []
            return [self.open_orders, groups["order"][row.state, row.quote_order], *classic] * (row.state in OPEN)
        if row.status.name in _FINAL or (row.lifecycle, row.status.name) == ("pseudo_repo_free", "COM"):
            return []
        kind = row.lifecycle, row.status, row.new_delivery_date is None
        return [groups["trade"][kind], *[groups["own"][kind]] * (row.init_name == row.conf_name)]

    def _some(self, rng, kind):
        groups = [group for group in self._groups[kind].values() if group]
        return rng.choice(list(rng.choice(groups).values())[-8:]) if groups else None

    def some_order(self, rng, classic=False):
        return self._some(rng, "classic" if classic else "order")

    def some_trade(self, rng, own=False):
        """With `own`, one between two clients of one firm."""
        return self._some(rng, "own" if own else "trade")

    def last_id(self, table):
        return len(self.rows[table])
