// Keeps stored certificates valid as the readers learn more about what tables mean. A certificate
// pins its problem by the digest, so trying a second reading cannot make a false claim pass.

#include <exception>

#include "fairk/io/detail/source.hpp"
#include "fairk/io/digest.hpp"

namespace fairk::io {
namespace {

/// The reading of the release that this member of the dialect stands for, unless it refuses.
std::optional<Input> released_reading(const detail::Source& source, const Request& request,
                                      bool Dialect::*release) {
  // Neither release had these flags, they read arrays as now, and the first took no frames.
  if (request.round || request.radius || std::holds_alternative<detail::Array>(source.data) ||
      (std::holds_alternative<detail::Frame>(source.data) && release == &Dialect::literal)) {
    return {};
  }
  Request released = request;
  released.dialect.*release = true;
  try {
    Input input = detail::read_source(source, released);
    input.outdated_reading =
        "the certificate is for this file as an earlier fairk read it, which is not how it is read "
        "now; solve it again";
    return input;
  } catch (const std::invalid_argument&) {
    return {};
  }
}

/// Far cheaper than two digests.
bool same_numbers(const Input& a, const Input& b) {
  if (a.data.index() != b.data.index() || a.size() != b.size() ||
      a.weights.nearest() != b.weights.nearest() || a.radii.nearest() != b.radii.nearest()) {
    return false;
  }
  if (const auto* points = std::get_if<TypedPoints>(&a.data)) {
    return points->coordinates.nearest() == std::get<TypedPoints>(b.data).coordinates.nearest();
  }
  // Every release reads a graph alike.
  const auto* matrix = std::get_if<TypedMatrix>(&a.data);
  return matrix == nullptr ||
         matrix->entries.nearest() == std::get<TypedMatrix>(b.data).entries.nearest();
}

}  // namespace

Input parse_certified(std::string bytes, const Request& request,
                      std::string_view certified_digest) {
  return detail::read_certified({std::move(bytes)}, request, certified_digest);
}

Input detail::read_certified(const Source& source, const Request& request,
                             std::string_view certified_digest) {
  const auto is_certified = [&](const Input& input) {
    return digest(to_exact(input)) == certified_digest;
  };
  std::optional<Input> current;
  std::exception_ptr refusal;
  try {
    current = read_source(source, request);
  } catch (const std::invalid_argument&) {
    refusal = std::current_exception();
  }
  for (const auto release : {&Dialect::second_release, &Dialect::literal}) {
    std::optional<Input> earlier = released_reading(source, request, release);
    if (!earlier || (current && same_numbers(*current, *earlier))) continue;
    if (current && is_certified(*current)) break;
    if (is_certified(*earlier)) return std::move(*earlier);
  }
  if (!current) std::rethrow_exception(refusal);
  return std::move(*current);
}

}  // namespace fairk::io
