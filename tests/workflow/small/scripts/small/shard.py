from factors import FACTOR

from coalescence._workflow.jobs.handover import run


def main(shard, *, seed, number):
    shard.write_text(f"{FACTOR * seed + number}")


if __name__ == "__main__":
    run(main)
