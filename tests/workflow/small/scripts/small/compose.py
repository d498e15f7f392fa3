from coalescence._workflow import PROJECT
from coalescence._workflow.jobs.handover import run


def main(document, table):
    text = (PROJECT / "paper/conclusion.tex").read_text()
    document.write_text(f"{text} {table.read_text()}")


if __name__ == "__main__":
    run(main)
