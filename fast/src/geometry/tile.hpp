// Thirty-two floats that live in vector registers, however wide those are.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace fairk::fast::detail {

#if defined(__AVX512F__)
inline constexpr std::size_t float_lanes = 16;
#elif defined(__AVX__)
inline constexpr std::size_t float_lanes = 8;
#else
inline constexpr std::size_t float_lanes = 4;
#endif
using Floats = float __attribute__((vector_size(float_lanes * sizeof(float))));

struct Tile {
  static constexpr std::size_t size = 32;
  static constexpr std::size_t parts = size / float_lanes;

  std::array<Floats, parts> part{};

  float operator[](std::size_t j) const { return part[j / float_lanes][j % float_lanes]; }
  void set(std::size_t j, float value) { part[j / float_lanes][j % float_lanes] = value; }

  [[nodiscard]] float sum() const {
    Floats total{};
    for (const Floats& floats : part) total += floats;
    float result = 0;
    for (std::size_t j = 0; j < float_lanes; ++j) result += total[j];
    return result;
  }
};

/// Bit j says whether a[j] <= b[j].
inline std::uint32_t at_most(const Tile& a, const Tile& b) {
  std::uint32_t bits = 0;
  for (std::size_t h = 0; h < Tile::parts; ++h) {
#if defined(__AVX512F__)
    const std::uint32_t some = _mm512_cmp_ps_mask(a.part[h], b.part[h], _CMP_LE_OQ);
#elif defined(__AVX__)
    const std::uint32_t some = _mm256_movemask_ps(_mm256_cmp_ps(a.part[h], b.part[h], _CMP_LE_OQ));
#elif defined(__SSE2__)
    const std::uint32_t some = _mm_movemask_ps(_mm_cmple_ps(a.part[h], b.part[h]));
#else
    std::uint32_t some = 0;
    for (std::size_t j = 0; j < float_lanes; ++j) some |= (a.part[h][j] <= b.part[h][j]) << j;
#endif
    bits |= some << (h * float_lanes);
  }
  return bits;
}

}  // namespace fairk::fast::detail
