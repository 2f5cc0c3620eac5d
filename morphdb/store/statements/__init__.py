"""The statements that cutting text, reading or analysing a word and searching need.

Importing SQLAlchemy takes longer than a whole `morphdb segment`, so the build compiles these ahead: see `write.py`.
"""
