// The arithmetic that every error bound of the library assumes. cmake/platform.cmake compiles this
// file alone, so that a build for any other platform stops at once and says why.
#pragma once

#include <cfloat>
#include <cstddef>
#include <limits>

static_assert(sizeof(std::size_t) >= 8, "fairk needs a 64-bit platform");
static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0,
              "fairk needs IEEE 754 doubles that are rounded after each operation");
// Sums are made in long double for its digits, and p-th powers for its range.
static_assert(std::numeric_limits<long double>::digits >= 64 &&
                  std::numeric_limits<long double>::max_exponent >= 16384,
              "fairk needs a long double of 80 or 128 bits, with a 15-bit exponent");
