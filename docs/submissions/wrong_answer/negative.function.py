"""It ends well, with a number that is no cost."""


def vial(*instance: object) -> int:
    return -1
