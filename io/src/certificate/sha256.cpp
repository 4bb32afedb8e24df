// SHA-256 as FIPS 180-4 defines it. One hash of public data does not warrant a cryptography
// library.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <array>
#include <bit>
#include <cstdint>

#include "fairk/io/digest.hpp"

namespace fairk::io {
namespace {

using HashWord = std::uint32_t;
using HashState = std::array<HashWord, 8>;
constexpr std::size_t hash_block = 64;

/// The standard's constants: the first 32 bits after the point of a root of each prime in turn.
template <std::size_t count>
std::array<HashWord, count> prime_root_bits(unsigned degree) {
  std::array<HashWord, count> words{};
  Integer prime = 1;
  for (HashWord& word : words) {
    mpz_nextprime(prime.backend().data(), prime.backend().data());
    Integer bits = prime << (32 * degree);
    mpz_root(bits.backend().data(), bits.backend().data(), degree);
    word = static_cast<HashWord>(mpz_get_ui(bits.backend().data()));
  }
  return words;
}

void absorb_block(HashState& state, std::string_view block) {
  using std::rotr;
  static const auto constants = prime_root_bits<64>(3);
  std::array<HashWord, 64> w{};
  for (std::size_t i = 0; i < hash_block; ++i) {
    w[i / 4] = w[i / 4] << 8 | static_cast<unsigned char>(block[i]);
  }
  for (std::size_t t = 16; t < w.size(); ++t) {
    w[t] = w[t - 16] + (rotr(w[t - 15], 7) ^ rotr(w[t - 15], 18) ^ w[t - 15] >> 3) + w[t - 7] +
           (rotr(w[t - 2], 17) ^ rotr(w[t - 2], 19) ^ w[t - 2] >> 10);
  }
  HashState mixed = state;
  for (std::size_t t = 0; t < w.size(); ++t) {
    const auto [a, b, c, d, e, f, g, h] = mixed;
    const HashWord first =
        h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + constants[t] + w[t];
    const HashWord second =
        (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    mixed = {first + second, a, b, c, d + first, e, f, g};
  }
  for (std::size_t i = 0; i < state.size(); ++i) state[i] += mixed[i];
}

}  // namespace

std::string sha256(std::string_view bytes) {
  HashState state = prime_root_bits<8>(2);
  const auto absorb_whole_blocks = [&](std::string_view rest) {
    for (; rest.size() >= hash_block; rest.remove_prefix(hash_block)) absorb_block(state, rest);
    return rest;
  };
  std::string tail(absorb_whole_blocks(bytes));
  tail += '\x80';
  while (tail.size() % hash_block != hash_block - 8) tail += '\0';
  const std::uint64_t bits = std::uint64_t{8} * bytes.size();
  for (int shift = 56; shift >= 0; shift -= 8) tail += static_cast<char>(bits >> shift);
  absorb_whole_blocks(tail);
  return fmt::format("{:08x}", fmt::join(state, ""));
}

}  // namespace fairk::io
