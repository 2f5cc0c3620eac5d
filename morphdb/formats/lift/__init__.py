"""LIFT, the XML in which FieldWorks exchanges a lexicon. An entry of LIFT is one headword."""
