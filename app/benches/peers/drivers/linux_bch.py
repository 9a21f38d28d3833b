"""BCH over GF(2^13) with t = 8, by Linux's library: linux_bch.py IN OUT.

It corrects 512-byte blocks, and prints the seconds that the library's calls took.
"""

import sys
import time
from pathlib import Path

import bchlib  # type: ignore[import]

DATA: int = 512


def main(source: Path, target: Path) -> None:
    bch = bchlib.BCH(8, m=13)
    stream = source.read_bytes()
    size: int = DATA + bch.ecc_bytes
    blocks: list[tuple[bytearray, bytearray]] = [
        (bytearray(stream[at : at + DATA]), bytearray(stream[at + DATA : at + size]))
        for at in range(0, len(stream), size)
    ]

    decode, correct = bch.decode, bch.correct
    start = time.perf_counter()
    for data, parity in blocks:
        decode(data, parity)
        correct(data, parity)
    print(time.perf_counter() - start)

    target.write_bytes(b"".join(data for data, _ in blocks))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
