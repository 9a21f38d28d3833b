# Values that strain a page. A note's own signs stay text: \input{x} 100% $5 #1 a_b ^ ~ & <é> [x] 有限 https://example.org/a_very_long_address_with_nowhere_to_break_it_at_all/and_more/and_still_more_of_it
factor(x^255 - 1)
(x + 1)^1023
2^2000
cosets(255)
generator_matrix(bch(127, t=9), form=systematic)
weights(bch(63, t=2))
explain(divide(x^31 + 1, x^5 + x^2 + 1))
explain(xgcd(x^63 + 1, x^40 + x^17 + x^9 + x^2 + 1))
explain(decode(golay(24), x^3 + x^9 + x^20))
explain(decode(reed_muller(1, 4), x^3 + x^9))
explain(decode(bch(7, t=1), x, method=table))
explain(synthesize("0010111001"))
clock(lfsr(x^32 + x^22 + x^2 + x + 1, state=1), 8)
bch_table(255)
bounds(golay(23))
presets()
help
GF(2^233)
a^1000
[a^1000, 1; 0, a^999]
GF(64)
elements()
multiplication_table()
GF(256)
C = rs(255, 223)
C
D = decode(C, add_errors(random_codeword(C), 16), method=euclid)
check_matrix(rs(40, 36), form=roots)
explain(decode(rs(30, 16), add_errors(word(0, 30), 7), method=pgz))
set notation = polynomial
explain(decode(rs(12, 6), a^100 x^3 + a^77 x^7))
explain(rref([a^100 a^90 a^80; a^70 a^60 a^51]))
set notation = vector
rs(20, 10).generator
set notation = hex
random_codeword(C)
set notation = power
exercises(bch(15, t=2), 2).key
