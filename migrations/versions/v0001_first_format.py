"""The first format."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "candidates",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("score", sa.Float(), nullable=False),
        sa.Column("frequency", sa.Integer(), nullable=False),
        sa.Column("proposal", sa.Text(), nullable=False),
        sa.CheckConstraint("state IN ('pending', 'accepted', 'rejected')", name=op.f("ck_candidates_state")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_candidates")),
    )
    op.create_table(
        "changes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("time", sa.Text(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=True),
        sa.Column("state", sa.Text(), nullable=False),
        sa.CheckConstraint("state IN ('done', 'undone', 'abandoned')", name=op.f("ck_changes_state")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_changes")),
    )
    op.create_index(op.f("ix_changes_subject"), "changes", ["subject"], unique=False)
    op.create_table(
        "models",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("part", sa.Text(), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("checksum", sa.Integer(), nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("name", "part", name=op.f("pk_models")),
    )
    op.create_table(
        "pins",
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("expected", sa.Text(), nullable=False),
        sa.Column("category", sa.Text(), nullable=True),
        sa.Column("relation", sa.Text(), nullable=True),
        sa.Column("semantic_class", sa.Text(), nullable=True),
        sa.CheckConstraint("kind IN ('segmentation', 'analysis')", name=op.f("ck_pins_kind")),
        sa.PrimaryKeyConstraint("text", "kind", "profile", name=op.f("pk_pins")),
    )
    op.create_table(
        "revisions",
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("table_name", name=op.f("pk_revisions")),
    )
    op.create_table(
        "settings",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_settings")),
    )
    op.create_table(
        "sources",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("rank", sa.Integer(), nullable=False),
        sa.Column("version", sa.Text(), nullable=True),
        sa.Column("credit", sa.Text(), nullable=True),
        sa.Column("terms", sa.Text(), nullable=True),
        sa.CheckConstraint("kind IN ('user', 'imported', 'starter', 'derived')", name=op.f("ck_sources_kind")),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_sources")),
    )
    op.create_table(
        "tagsets",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_tagsets")),
    )
    op.create_table(
        "touched_words",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_touched_words")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_touched_words_revision"), "touched_words", ["revision"], unique=False)
    op.create_table(
        "affixes",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("position", sa.Text(), nullable=False),
        sa.Column("category", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=False),
        sa.Column("makes", sa.Text(), nullable=True),
        sa.Column("rank", sa.Integer(), server_default="0", nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.CheckConstraint("position IN ('prefix', 'infix', 'suffix', 'root')", name=op.f("ck_affixes_position")),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_affixes_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "position", "category", "source", name=op.f("pk_affixes")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "associations",
        sa.Column("morpheme", sa.Text(), nullable=False),
        sa.Column("position", sa.Text(), nullable=False),
        sa.Column("category", sa.Text(), nullable=False),
        sa.Column("strength", sa.Float(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_associations_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("morpheme", "position", "category", "source", name=op.f("pk_associations")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "categorical_rules",
        sa.Column("category", sa.Text(), nullable=False),
        sa.Column("parts", sa.Text(), nullable=False),
        sa.Column("probability", sa.Float(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(
            ["source"], ["sources.name"], name=op.f("fk_categorical_rules_source"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("category", "parts", "source", name=op.f("pk_categorical_rules")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "change_steps",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("change_id", sa.Integer(), nullable=False),
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("row", sa.Text(), nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=True),
        sa.CheckConstraint("action IN ('insert', 'update', 'delete')", name=op.f("ck_change_steps_action")),
        sa.ForeignKeyConstraint(
            ["change_id"], ["changes.id"], name=op.f("fk_change_steps_change_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_change_steps")),
    )
    op.create_index(op.f("ix_change_steps_change_id"), "change_steps", ["change_id"], unique=False)
    op.create_table(
        "classes",
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("parent", sa.Text(), nullable=True),
        sa.Column("label", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(
            ["parent"], ["classes.code"], name=op.f("fk_classes_parent"), initially="DEFERRED", deferrable=True
        ),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_classes_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("code", name=op.f("pk_classes")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_classes_parent"), "classes", ["parent"], unique=False)
    op.create_table(
        "english_affixes",
        sa.Column("form", sa.Text(), nullable=False),
        sa.Column("position", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=True),
        sa.Column("score", sa.Float(), nullable=True),
        sa.Column("count", sa.Integer(), nullable=True),
        sa.Column("weight", sa.Float(), nullable=True),
        sa.Column("takes", sa.Text(), nullable=True),
        sa.Column("root", sa.Integer(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.CheckConstraint("kind IN ('inflectional', 'derivational')", name=op.f("ck_english_affixes_kind")),
        sa.CheckConstraint("position IN ('prefix', 'suffix')", name=op.f("ck_english_affixes_position")),
        sa.ForeignKeyConstraint(
            ["source"], ["sources.name"], name=op.f("fk_english_affixes_source"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("form", "position", "source", name=op.f("pk_english_affixes")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "english_forms",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("base", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_english_forms_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_english_forms")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "english_spellings",
        sa.Column("suffix", sa.Text(), nullable=False),
        sa.Column("written", sa.Text(), nullable=False),
        sa.Column("ending", sa.Text(), nullable=False),
        sa.Column("cost", sa.Float(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(
            ["source"], ["sources.name"], name=op.f("fk_english_spellings_source"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("suffix", "written", "ending", "source", name=op.f("pk_english_spellings")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "english_words",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("frequency", sa.Integer(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_english_words_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_english_words")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "entries",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=False),
        sa.Column("variant", sa.Text(), nullable=True),
        sa.Column("pinyin", sa.Text(), nullable=True),
        sa.Column("pinyin_key", sa.Text(), nullable=True),
        sa.Column("gloss", sa.Text(), nullable=True),
        sa.Column("frequency", sa.Integer(), nullable=True),
        sa.Column("forced", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.CheckConstraint("frequency >= 0", name=op.f("ck_entries_frequency")),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_entries_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_entries")),
        sqlite_with_rowid=False,
    )
    op.create_index(
        op.f("ix_entries_gloss"), "entries", ["gloss"], unique=False, sqlite_where=sa.text("gloss IS NOT NULL")
    )
    op.create_index(
        op.f("ix_entries_pinyin_key"),
        "entries",
        ["pinyin_key"],
        unique=False,
        sqlite_where=sa.text("pinyin_key IS NOT NULL"),
    )
    op.create_index(op.f("ix_entries_source_frequency"), "entries", ["source", "frequency"], unique=False)
    op.create_table(
        "labelled_compounds",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("parts", sa.Text(), nullable=True),
        sa.Column("category", sa.Text(), nullable=True),
        sa.Column("relation", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(
            ["source"], ["sources.name"], name=op.f("fk_labelled_compounds_source"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_labelled_compounds")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "productivity",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("position", sa.Text(), nullable=False),
        sa.Column("in_corpus", sa.Integer(), nullable=False),
        sa.Column("in_lexicon", sa.Integer(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_productivity_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "position", "source", name=op.f("pk_productivity")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "profiles",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_profiles_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_profiles")),
    )
    op.create_table(
        "sentences",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("words", sa.Text(), nullable=False),
        sa.Column("tags", sa.Text(), nullable=True),
        sa.Column("tagset", sa.Text(), nullable=True),
        sa.Column("key", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_sentences_source"), ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["tagset"], ["tagsets.name"], name=op.f("fk_sentences_tagset")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sentences")),
    )
    op.create_table(
        "structures",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("segs", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_structures_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_structures")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tags",
        sa.Column("tagset", sa.Text(), nullable=False),
        sa.Column("tag", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("upos", sa.Text(), nullable=False),
        sa.Column("counterpart", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["tagset"], ["tagsets.name"], name=op.f("fk_tags_tagset")),
        sa.PrimaryKeyConstraint("tagset", "tag", name=op.f("pk_tags")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "word_lists",
        sa.Column("list", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_word_lists_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("list", "key", "source", name=op.f("pk_word_lists")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "categories",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("tagset", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("tag", sa.Text(), nullable=False),
        sa.Column("frequency", sa.Integer(), server_default="1", nullable=False),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_categories_source"), ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["tagset", "tag"], ["tags.tagset", "tags.tag"], name=op.f("fk_categories_tagset_tag")),
        sa.PrimaryKeyConstraint("key", "tagset", "source", "tag", name=op.f("pk_categories")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_categories_tag"), "categories", ["tag"], unique=False)
    op.create_table(
        "class_members",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=False),
        sa.Column("rank", sa.Integer(), server_default="0", nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["code"], ["classes.code"], name=op.f("fk_class_members_code")),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_class_members_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "code", "source", name=op.f("pk_class_members")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_class_members_code"), "class_members", ["code"], unique=False)
    op.create_table(
        "head_senses",
        sa.Column("head", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=True),
        sa.Column("rank", sa.Integer(), server_default="0", nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["code"], ["classes.code"], name=op.f("fk_head_senses_code")),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_head_senses_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("head", "code", "source", name=op.f("pk_head_senses")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "profile_parameters",
        sa.Column("profile", sa.Text(), nullable=False),
        sa.Column("rule", sa.Text(), nullable=False),
        sa.Column("scope", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.Column("probability", sa.Float(), nullable=True),
        sa.Column("seen", sa.Integer(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(
            ["profile"], ["profiles.name"], name=op.f("fk_profile_parameters_profile"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["source"], ["sources.name"], name=op.f("fk_profile_parameters_source"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("profile", "rule", "scope", "source", name=op.f("pk_profile_parameters")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "sense_examples",
        sa.Column("head", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=True),
        sa.Column("frequency", sa.Integer(), server_default="1", nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.ForeignKeyConstraint(["code"], ["classes.code"], name=op.f("fk_sense_examples_code")),
        sa.ForeignKeyConstraint(
            ["source"], ["sources.name"], name=op.f("fk_sense_examples_source"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("head", "code", "key", "source", name=op.f("pk_sense_examples")),
        sqlite_with_rowid=False,
    )
