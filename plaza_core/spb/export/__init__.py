"""The replica in Plaza's terms: reference data for the engine, and trades for reconciliation."""
