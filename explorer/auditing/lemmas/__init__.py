"""Does each lemma's bound hold? Most need hypotheses. docs/audit.md derives the constants."""
