"""Says why `best` cut a word as it did."""

from morphdb.english.best import Best
from morphdb.english.paper import Statistics
from morphdb.english.step import COMPOUND, Step
from morphdb.results.english import PREFIX, SUFFIX


def explain(best: Best, statistics: Statistics, word: str) -> list[str]:
    """A line for each cut that was considered, from the whole word inwards."""
    chosen = best.last_step(word)
    # Of several bases for one cut, only the likeliest; the chosen step is always among the lines.
    likeliest = {(step.at, step.kind): step for step in [*sorted(best.steps(word)), chosen] if step}
    steps = sorted(likeliest.values(), reverse=True)
    base = best.forms.get(word)
    if base is not None:
        lines = [f"{word}: listed as " + ("a simple word" if base == word else f"an irregular form of {base}")]
    else:
        lines = [] if steps else [f"{word}: no affix or known part fits"]
    for step in steps:
        transition = statistics.transition(word, step.at, PREFIX if step.kind == PREFIX else SUFFIX)
        if step == chosen:
            verdict = "cut"
        elif base is not None:
            verdict = "rejected, the word is listed whole"
        elif step.score > (chosen.score if chosen else 0):
            verdict = "rejected, the word is labelled otherwise"
        else:
            verdict = "rejected, " + ("another cut scores higher" if step.score > 0 else "the score is not above 0")
        cut = f"{word[: step.at]}+{word[step.at :]}"
        lines.append(f"{cut}: {_described(step)}, transition {transition:.3f}, score {step.score:.2f}: {verdict}")
    if chosen is not None:
        for part in (chosen.base, word[chosen.at :]) if chosen.kind == COMPOUND else (chosen.base,):
            lines += explain(best, statistics, part)
    return lines


def _described(step: Step) -> str:
    if step.kind == COMPOUND:
        return COMPOUND
    return f"{step.kind} on {step.base}" + ("" if step.attested else " (not a known word)")
