// The problem flags of `fairk verify`. They change nothing: they say what the user expects the
// certificate to be about.
#pragma once

#include "fairk/io/certificate_file.hpp"
#include "fairk/io/detail/source.hpp"

namespace fairk::io::detail {

/// How to read the source, which `path` names, by a certificate's flags. An array holds the numbers
/// themselves, so the flags that found them in a file are left out: the digest decides.
[[nodiscard]] Request request_for(const Source& source, const std::string& path,
                                  const FlagValues& flags);

/// Throws Refusal, naming the flag, if reading the source with the expected flags in place of the
/// certificate's gives another problem than `certified`.
void check_expectations(const FlagValues& expected, const Certificate& certificate,
                        const std::string& path, const Source& source, const Input& certified);

}  // namespace fairk::io::detail
