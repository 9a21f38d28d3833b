// Factors a binary polynomial by NTL. It reads the coefficients as digits, lowest power first,
// and prints the seconds taken and then each factor likewise, as often as it divides.

#include <NTL/GF2XFactoring.h>

#include <chrono>
#include <iostream>
#include <string>

int main() {
    std::string digits;
    std::cin >> digits;
    NTL::GF2X poly;
    for (size_t power = 0; power < digits.size(); power++) SetCoeff(poly, power, digits[power] - '0');

    auto start = std::chrono::steady_clock::now();
    auto factors = NTL::CanZass(poly);
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    for (const auto &factor : factors) {
        for (long copy = 0; copy < factor.b; copy++) {
            std::cout << '\n';
            for (long power = 0; power <= deg(factor.a); power++) std::cout << coeff(factor.a, power);
        }
    }
    std::cout << '\n';
}
