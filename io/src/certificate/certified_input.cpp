// Keeps stored certificates valid as the readers learn more about what tables mean. A certificate
// pins its problem by the digest, so trying a second reading cannot make a false claim pass.

#include "fairk/io/detail/source.hpp"
#include "fairk/io/digest.hpp"

namespace fairk::io {
namespace {

std::optional<Input> literal_reading(const detail::Source& source, Request request) {
  if (!std::holds_alternative<std::string>(source.data)) return {};
  request.dialect.literal = true;
  try {
    Input input = detail::read_source(source, request);
    input.outdated_reading =
        "the certificate is for this file as an earlier fairk read it, which is not how it is read "
        "now; solve it again";
    return input;
  } catch (const std::invalid_argument&) {
    return {};
  }
}

/// Far cheaper than two digests.
bool same_points(const Input& a, const Input& b) {
  const auto* first = std::get_if<TypedPoints>(&a.data);
  const auto* second = std::get_if<TypedPoints>(&b.data);
  return first != nullptr && second != nullptr && first->dimension == second->dimension &&
         first->coordinates.nearest() == second->coordinates.nearest() &&
         a.weights.nearest() == b.weights.nearest() && a.radii.nearest() == b.radii.nearest();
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
  std::optional<Input> literal = literal_reading(source, request);
  try {
    Input input = read_source(source, request);
    if (!literal || same_points(input, *literal) || is_certified(input) ||
        !is_certified(*literal)) {
      return input;
    }
  } catch (const std::invalid_argument&) {
    if (!literal || !is_certified(*literal)) throw;
  }
  return std::move(*literal);
}

}  // namespace fairk::io
