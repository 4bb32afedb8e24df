#include "fairk/proofs/detail/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <string>

namespace fairk::detail {
namespace {

constexpr double mebibyte = 0x1p20;

double process_limit(int resource) {
  rlimit limit{};  // RLIM_INFINITY is the largest number, so it needs no case of its own.
  return getrlimit(resource, &limit) == 0 ? static_cast<double>(limit.rlim_cur) : HUGE_VAL;
}

/// The numbers that a system file starts with, then zeros. The host's locale plays no part.
std::array<double, 6> numbers_in(const char* path) {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  std::array<double, 6> numbers{};
  for (double& number : numbers) file >> number;
  return numbers;
}

double machine_memory(double page) {
  const long pages = sysconf(_SC_PHYS_PAGES);
  double least = pages > 0 ? static_cast<double>(pages) * page : HUGE_VAL;
  for (const char* container_limit :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (const double bytes = numbers_in(container_limit)[0]; bytes > 0)
      least = std::min(least, bytes);
  }
  return least;
}

double available_bytes() {
  static const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  static const double machine = machine_memory(page);
  // In pages. Where there is no /proc they stay 0, and the limits count in full.
  const auto [mapped, resident, shared, code, unused, data] = numbers_in("/proc/self/statm");
  return std::min({most_work_bytes, machine - resident * page,
                   process_limit(RLIMIT_AS) - mapped * page,
                   process_limit(RLIMIT_DATA) - data * page});
}

}  // namespace

void require_room(std::string_view work, double bytes) {
  allow_interruption();
  // Asking the system is slow. Each check leaves a margin for the small requests until the next.
  constexpr double between_checks = mebibyte;
  constexpr double margin = 4 * mebibyte;
  thread_local double since_last_check = between_checks;
  since_last_check += bytes;
  if (since_last_check < between_checks) return;

  if (const double available = available_bytes(); bytes + margin > available) {
    const auto size = [](double whole) { return Integer(std::max(whole, 0.0)).str() + " MiB"; };
    throw NoRoom("there is not enough memory for " + std::string(work) +
                 " in exact arithmetic: it takes about " +
                 size(std::ceil((bytes + margin) / mebibyte)) + ", and " +
                 size(std::floor(available / mebibyte)) + " may be used");
  }
  since_last_check = 0;
}

double digit_bytes(mpz_srcptr x) {
  const std::size_t bits = mpz_sizeinbase(x, 2);
  return bits == 1 ? 0 : static_cast<double>(bits) / 8;  // Powers of 0 and 1 do not grow.
}

double digit_bytes(const Integer& x) { return digit_bytes(x.backend().data()); }

double digit_bytes(const Rational& x) {
  return digit_bytes(mpq_numref(x.backend().data())) + digit_bytes(mpq_denref(x.backend().data()));
}

double copy_bytes(std::span<const Rational> values) {
  double bytes = 0;
  for (const Rational& value : values) bytes += rational_bytes + digit_bytes(value);
  return bytes;
}

}  // namespace fairk::detail
