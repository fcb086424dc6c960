"""Questions put to a finished run: the audit, the reasons, the ledger, and comparisons with baselines."""
