"""BCH over GF(2^13) with t = 8, by Linux's library: linux_bch.py IN OUT.

It corrects 512-byte blocks, and prints the seconds that the library's calls took.
"""

import sys
import time

import bchlib

DATA = 512

bch = bchlib.BCH(8, m=13)
with open(sys.argv[1], "rb") as file:
    stream = file.read()
size = DATA + bch.ecc_bytes
blocks = [
    (bytearray(stream[at : at + DATA]), bytearray(stream[at + DATA : at + size]))
    for at in range(0, len(stream), size)
]

decode, correct = bch.decode, bch.correct
start = time.perf_counter()
for data, parity in blocks:
    decode(data, parity)
    correct(data, parity)
print(time.perf_counter() - start)

with open(sys.argv[2], "wb") as file:
    file.writelines(data for data, _ in blocks)
