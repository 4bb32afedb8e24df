// `fairk verify`, which is also the whole of `fairk-verify`.

#include <memory>

#include "common/flags.hpp"
#include "common/output.hpp"
#include "fairk/io/detail/verify_flags.hpp"

namespace fairk::cli {
namespace {

struct VerifySettings {
  io::VerifyRequest request{};
  bool json = false;
};

Exit run_verify(const VerifySettings& settings) {
  const io::Verification verification = io::verify(settings.request);
  if (const auto& subject = verification.subject; subject && subject->input.outdated_reading) {
    remark(*subject->input.outdated_reading);
  }
  print_result(settings.json, verification);
  return verification.valid ? Exit::done : Exit::check_failed;
}

}  // namespace

Command verify_command() {
  const auto settings = std::make_shared<VerifySettings>();
  std::vector<Flag> flags = io::detail::verify_flags(settings->request);
  flags.push_back(json_flag(settings->json));
  return {"verify",
          "Recheck a certificate, with no solver, and that it fits any problem flags given",
          "fairk verify docs/examples/towns.csv towns.certificate.json -k 8", std::move(flags),
          [settings] { return run_verify(*settings); }};
}

}  // namespace fairk::cli
